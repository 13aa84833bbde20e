// Each test starts its own Redis server, on a free port of the loopback address.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { canal } from "../report/models.js";
import { thalweg } from "../support/command.js";
import {
  filesIn,
  folderWith,
  SLOW,
  SLOW_MEMBERS,
  start,
  startThalweg,
  uniformStage,
  until,
  untilUnderWay,
} from "./support.js";

/** With THALWEG_NEEDS_REDIS=1 these tests always run, and fail without the server. */
const hasRedis = spawnSync("redis-server", ["--version"]).status === 0 || process.env.THALWEG_NEEDS_REDIS === "1";
const SMALL = ["ensemble", ".", "--vary", "nodes.source.discharge=5..50", "--count", "3"];

/** A server that takes connections, and says nothing. */
async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}).resume());
  await new Promise((resolve) => server.listen(0, "127.0.0.1", () => resolve(undefined)));
  return { port: Object(server.address()).port, close: () => new Promise((resolve) => server.close(resolve)) };
}

async function startRedis(...flags) {
  const { port, close } = await silentServer();
  await close();
  const folder = folderWith({});
  const launch = async () => {
    const server = start(
      "redis-server",
      ["--bind", "127.0.0.1", "--port", String(port), "--save", "", ...flags],
      folder,
    );
    await until(() => server.stdout.includes("Ready to accept"), "Redis");
    return server;
  };
  return { url: `redis://127.0.0.1:${port}`, server: await launch(), launch };
}

/** In an empty folder, so that it has none of the study's files. */
async function startWorker(url) {
  const worker = startThalweg(folderWith({}), "worker", "--queue", url, "--threads", "1");
  await until(() => worker.stdout.includes("Listening"), "the worker");
  return worker;
}

async function runsOf(worker) {
  await worker.kill("SIGTERM");
  return Number(/Stopped after (\d+)/.exec(worker.stdout)?.[1]);
}

describe.skipIf(!hasRedis)("a queue", () => {
  const reference = mkdtempSync(join(tmpdir(), "thalweg-queue-"));
  beforeAll(() => expect(thalweg(reference, ...SLOW).status).toBe(0), 120_000);
  afterAll(() => rmSync(reference, { recursive: true }));

  async function expectWhole(job, folder) {
    expect(await job.ended, job.stderr).toBe(0);
    expect(filesIn(folder, "ensemble")).toEqual(filesIn(reference, "ensemble"));
  }

  test("gives the files that threads give, with each member run once", async () => {
    const { url } = await startRedis();
    const [folder, workers] = [folderWith({}), [await startWorker(url), await startWorker(url)]];
    await expectWhole(startThalweg(folder, ...SLOW, "--queue", url), folder);
    const counts = await Promise.all(workers.map(runsOf));
    expect([counts[0] + counts[1], Math.min(...counts) > 0]).toEqual([SLOW_MEMBERS, true]);
  });

  test("carries a calibration, and members' own files from a saved state", async () => {
    const { url } = await startRedis();
    const folder = folderWith(canal(), {
      "marks.csv": `gauge,stage\nbridge,${uniformStage(20, 0.05)}\n`,
      "members.csv": "nodes.source.discharge\nflow.csv\n",
      "flow.csv": "time_h,discharge\n0,20\n9,90\n",
    });
    thalweg(folder, "run", ".", "--save-at", "1 h", "--save-state", "now.state");
    const studies = [
      [
        "calibrate",
        ".",
        "--marks",
        "marks.csv",
        "--method",
        "dds",
        "--max-runs",
        "40",
        "--vary",
        "reaches.canal.manning=0.01..0.1",
      ],
      ["ensemble", ".", "--members", "members.csv", "--from-state", "now.state"],
    ];
    await startWorker(url);
    for (const [index, args] of studies.entries()) {
      thalweg(folder, ...args, "--threads", "1", "--out", `here${index}`);
      expect(await startThalweg(folder, ...args, "--queue", url, "--out", `there${index}`).ended).toBe(0);
      expect(filesIn(folder, `there${index}`)).toEqual(filesIn(folder, `here${index}`));
    }
  });

  test("waits for a worker, and says so; and loses nothing with one that is killed in a run", async () => {
    const { url } = await startRedis();
    const folder = folderWith({});
    const job = startThalweg(folder, ...SLOW, "--queue", url);
    await until(() => job.stderr.includes("no worker of this build"), "the notice");
    const doomed = await startWorker(url);
    await untilUnderWay(folder, "ensemble");
    await doomed.kill();
    const heir = await startWorker(url);
    await expectWhole(job, folder);
    expect(await runsOf(heir)).toBeGreaterThan(0);
  });

  test("goes on after its coordinator is killed, without repeating a member", async () => {
    const { url } = await startRedis();
    const [folder, worker] = [folderWith({}), await startWorker(url)];
    const first = startThalweg(folder, ...SLOW, "--queue", url);
    await untilUnderWay(folder, "ensemble");
    await first.kill();
    expect(existsSync(join(folder, "ensemble", "ensemble.json"))).toBe(false);
    await expectWhole(startThalweg(folder, ...SLOW, "--queue", url), folder);
    expect(await runsOf(worker)).toBe(SLOW_MEMBERS);
  });

  test.each([
    ["empty", []],
    ["with its data", ["--appendonly", "yes"]],
  ])("goes on when Redis is killed, and comes back %s", async (_, flags) => {
    const { url, server, launch } = await startRedis(...flags);
    const folder = folderWith({});
    await startWorker(url);
    const job = startThalweg(folder, ...SLOW, "--queue", url);
    await untilUnderWay(folder, "ensemble");
    await server.kill();
    await until(() => job.stderr.includes("has gone away"), "the notice");
    await launch();
    await expectWhole(job, folder);
  });

  test("asks for a password, and never shows one", async () => {
    const { url } = await startRedis("--requirepass", "right");
    const folder = folderWith(canal());
    for (const address of [url, url.replace("//", "//:s3cret@")]) {
      const { status, stderr } = thalweg(folder, ...SMALL, "--queue", address);
      expect([status, stderr, stderr.includes("s3cret")]).toEqual([
        2,
        expect.stringContaining("Give its password"),
        false,
      ]);
    }
    const address = url.replace("//", "//:right@");
    await startWorker(address);
    expect(await startThalweg(folder, ...SMALL, "--queue", address).ended).toBe(0);
  });
});

describe("a queue is refused, with the remedy,", () => {
  test("if its server is silent or is not there", async () => {
    const { port, close } = await silentServer();
    const [folder, url] = [folderWith(canal()), `redis://127.0.0.1:${port}`];
    const silent = startThalweg(folder, ...SMALL, "--queue", url);
    expect([await silent.ended, silent.stderr]).toEqual([
      2,
      expect.stringContaining("(no answer). Start redis-server"),
    ]);
    await close();
    for (const args of [SMALL, ["worker"]]) {
      const { status, stderr } = thalweg(folder, ...args, "--queue", url);
      expect([status, stderr]).toEqual([2, expect.stringContaining("(ECONNREFUSED). Start redis-server")]);
    }
    expect(existsSync(join(folder, "ensemble"))).toBe(false);
  });

  test("if its address is none", () => {
    expect(thalweg(folderWith({}), "worker", "--queue", "6379").stderr).toContain("Write it as redis://HOST:6379");
  });

  test("if BullMQ is not installed", async () => {
    const { port, close } = await silentServer();
    onTestFinished(() => void close());
    const folder = folderWith(canal());
    cpSync("dist", join(folder, "dist"), { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const job = start(process.execPath, ["dist/thalweg.js", ...SMALL, "--queue", `redis://127.0.0.1:${port}`], folder);
    expect([await job.ended, job.stderr]).toEqual([2, expect.stringContaining("npm install bullmq ioredis")]);
  });
});
