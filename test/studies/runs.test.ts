import { existsSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { reusingChannels } from "../../src/studies/channels.js";
import { decodePlan, encodePlan } from "../../src/studies/plan.js";
import { encodeResult } from "../../src/studies/result.js";
import { Journal } from "../../src/studies/runs/journal.js";
import { Workshop } from "../../src/studies/workshop.js";
import { canal } from "../report/models.js";
import { thalweg } from "../support/command.js";
import { Simulation } from "../support/engine.js";
import { modelOf } from "../support/models.js";
import { done, filesIn, folderWith, SLOW, SLOW_MEMBERS, startThalweg, study, untilUnderWay } from "./support.js";

const SAMPLE = [".", "--vary", "nodes.source.discharge=5..50", "--count", "11"];

describe("shards", () => {
  const shard = (folder, part, out, ...flags) =>
    expect(thalweg(folder, "ensemble", ...SAMPLE, "--shard", part, "--out", out, ...flags).status).toBe(0);

  test("and any number of threads give the same files", () => {
    const folder = folderWith(canal());
    thalweg(folder, "ensemble", ...SAMPLE, "--threads", "1", "--out", "one");
    thalweg(folder, "ensemble", ...SAMPLE, "--threads", "3", "--out", "three");
    for (const [part, out] of [
      ["3/3", "a"],
      ["1/3", "a"],
      ["2/3", "b"],
    ])
      shard(folder, part, out);
    done("merge", folder, "b", "a", "a");
    expect(Object.keys(filesIn(folder, "one"))).toContain("report.html");
    for (const out of ["three", "results"]) expect(filesIn(folder, out)).toEqual(filesIn(folder, "one"));
  });

  test("that are missing, cut short or of another ensemble are not merged", () => {
    const folder = folderWith(canal());
    const refusal = (...folders) => {
      const { status, stderr } = study("merge", folder, ...folders);
      expect([status, existsSync(join(folder, "results"))]).toEqual([2, false]);
      return stderr;
    };
    shard(folder, "1/2", "a");
    expect(refusal("a")).toContain('5 of 11 members are missing, of shard "2/2"');
    shard(folder, "2/2", "b", "--seed", "7");
    expect(refusal("a", "b")).toContain("not of the same ensemble");
    shard(folder, "2/2", "a");
    const file = join(folder, "a", "shard-1-of-2.journal");
    truncateSync(file, statSync(file).size - 1);
    expect(refusal("a")).toContain('1 of 11 members are missing, of shard "1/2"');
    shard(folder, "1/2", "a");
    expect(done("merge", folder, "a").facts().finished).toBe(11);
  });
});

test("an ensemble that is interrupted, and then killed, goes on without repeating a member", async () => {
  const folder = folderWith({});
  thalweg(folder, ...SLOW, "--out", "whole");
  for (const signal of ["SIGINT", "SIGKILL"] as const) {
    const job = startThalweg(folder, ...SLOW, "--threads", "1", "--out", "cut");
    await untilUnderWay(folder, "cut");
    if (signal === "SIGINT") {
      job.child.kill("SIGSTOP");
      expect(thalweg(folder, ...SLOW, "--out", "cut").stderr).toContain("Another study is writing this");
      job.child.kill("SIGCONT");
    }
    await job.kill(signal);
    expect(existsSync(join(folder, "cut", "ensemble.json"))).toBe(false);
  }
  const kept = new Journal(join(folder, "cut", "ensemble.journal"), "read");
  kept.close();
  const { resumed, members } = JSON.parse(thalweg(folder, ...SLOW, "--out", "cut", "--json").stdout);
  expect([resumed, members]).toEqual([kept.keys.length, SLOW_MEMBERS]);
  expect(resumed).toBeGreaterThanOrEqual(8);
  expect(filesIn(folder, "cut")).toEqual(filesIn(folder, "whole"));
});

test("a journal keeps the records before one that is cut short or damaged, wherever that is", () => {
  const file = join(folderWith({}), "study.journal");
  const keys = ["a", "b", "c"].map((letter) => letter.repeat(32));
  const fill = () => {
    const journal = new Journal(file, "add");
    const found = journal.keys;
    const ends = keys.map((key, at) => {
      journal.add(key, encodeResult({ warnings: [] }, Float64Array.of(at, Math.PI)));
      return statSync(file).size;
    });
    expect(keys.map((key) => [...journal.numbers(key)])).toEqual([0, 1, 2].map((at) => [at, Math.PI]));
    journal.close();
    return { found, ends };
  };
  const { ends } = fill();
  const whole = readFileSync(file);
  for (let at = 0; at < whole.length; at += 3) {
    const damaged = whole.map((byte, index) => (index === at ? byte ^ 1 : byte));
    for (const bytes of at > 20 ? [whole.subarray(0, at), damaged] : [whole.subarray(0, at)]) {
      writeFileSync(file, bytes);
      expect(fill().found).toEqual(keys.filter((_, record) => ends[record] <= at));
      expect(readFileSync(file)).toEqual(whole);
    }
  }
});

test("a job cannot make a worker read a file of its own", async () => {
  const path = join(folderWith({}, { "flow.csv": "time_h,discharge\n0,5\n9,5\n" }), "flow.csv");
  const target = { name: "flow", operation: "=", slots: [{ path: ["nodes", "source", "discharge"] }] };
  const workshop = new Workshop({
    events: [{ document: canal(), purpose: "run", files: new Map(), targets: [target], probes: [] }],
  });
  const noteOf = async (value, files = undefined) =>
    String(await workshop.do({ event: 0, values: [value], reads: "gauges", files }));
  for (const value of [path, { name: path, digest: "" }, { name: `../../..${path}`, digest: "x" }])
    expect(await noteOf(value)).toContain("is not among the study's");
  expect(await noteOf({ name: path, digest: "x" }, { x: readFileSync(path, "base64") })).not.toContain("failure");
});

test("sections are built again only when their roughness changes, and reused ones give the same run", () => {
  const channelOf = reusingChannels();
  const built = [
    [20, 0.03],
    [35, 0.03],
    [35, 0.04],
  ].map(([discharge, manning]) => {
    const document = canal();
    document.nodes.source.discharge = discharge;
    Object.assign(document.reaches.canal, { manning, spacing: 100, laterals: [{ at: 600, discharge }] });
    const [reusing, fresh] = [channelOf, undefined].map(
      (maker) => new Simulation(modelOf(document), undefined, undefined, maker),
    );
    for (const simulation of [reusing, fresh]) simulation.runTo();
    expect(reusing.save()).toEqual(fresh.save());
    return reusing.reaches()[0].channel.sections;
  });
  expect([built[1] === built[0], built[2] === built[1]]).toEqual([true, false]);
});

test("a plan keeps the order of names, and numbers that JSON lacks", () => {
  const plan = {
    events: [
      {
        document: {
          nodes: new Map([
            ["10", 1],
            ["2", Number.NEGATIVE_INFINITY],
          ]),
        },
      },
    ],
  };
  expect([...decodePlan(encodePlan(plan)).events[0].document.nodes]).toEqual([...plan.events[0].document.nodes]);
});
