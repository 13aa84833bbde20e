import { describe, expect, test } from "vitest";
import { appended, at, edited, read, refusals } from "./reading.js";
import { columns } from "./synthetic-project.js";

const rating = (side: string, values: number[]): string =>
  `${side} Type= 4 \n${side} Rating Curve # Pts= ${values.length / 2} \n${columns(values)}`;
const SLOPE = "Dn Type= 3 \nDn Slope=0.001";

describe("a synthetic steady plan", () => {
  test("gives each profile its flows and boundaries, in the file's order", () => {
    const source = read(appended("f01", "River Rch & RM=Mill,Main,2", columns([950, 600])), "p02");
    const first = {
      "Mill|Main upstream": { type: "inflow", discharge: 900 },
      "Mill|Main downstream": { type: "normal-depth", slope: 0.001 },
    };
    const second = {
      "Mill|Main upstream": { type: "inflow", discharge: 600 },
      "Mill|Main downstream": { type: "stage", stage: 106.5 },
    };
    expect([...(at(source, "profiles") as Map<string, unknown>)]).toStrictEqual([
      [
        "100",
        {
          discharge: {
            "Mill|Main": [
              [0, 900],
              [500, 900],
              [500, 950],
              [1000, 950],
            ],
          },
          nodes: first,
        },
      ],
      [
        "50",
        {
          discharge: {
            "Mill|Main": [
              [0, 600],
              [1000, 600],
            ],
          },
          nodes: second,
        },
      ],
    ]);
    expect(at(source, "nodes")).toEqual(first);
    expect(at(source, "time")).toBeUndefined();
    expect(at(source, "reaches", "Mill|Main")).toMatchObject({ friction: "mean-conveyance", regime: "subcritical" });
  });

  test.each([
    ["Dn Type= 2 ", { type: "free" }],
    [
      rating("Dn", [0, 100, 2000, 108]),
      {
        type: "rating",
        discharge: [
          [100, 0],
          [108, 2000],
        ],
      },
    ],
  ])("the outlet %j", (condition, node) => {
    expect(at(read(edited("f01", SLOPE, condition), "p02"), "nodes", "Mill|Main downstream")).toEqual(node);
  });

  test.each([
    ["Up Type= 1 \nUp Known WS=102.5", { stage: 102.5 }],
    ["Up Type= 2 ", {}],
    ["Up Type= 3 \nUp Slope=0.02", { slope: 0.02 }],
    [rating("Up", [0, 101, 1800, 105]), { stage: 103 }],
  ])("the inlet %j counts in the mixed regime alone", (condition, control) => {
    const flows = edited("f01", /Up Type= 0 /g, condition);
    const inlet = (plan: Record<string, string>): unknown =>
      at(read({ ...flows, ...plan }, "p02"), "nodes", "Mill|Main upstream");
    expect(inlet(edited("p02", "Subcritical", "Mixed"))).toEqual({ type: "inflow", discharge: 900, ...control });
    expect(inlet({})).toEqual({ type: "inflow", discharge: 900 });
  });

  test.each([
    [SLOPE, "Dn Type= 0 ", '1: The downstream end of Mill|Main has no boundary condition in profile "100".'],
    [SLOPE, rating("Dn", [100, 0, 108, 2000]), "8: The rating ends at a stage of 2000, but its section lies between"],
    ["106.5", "106,5", '12: "Dn Known WS" takes 1 value(s), but holds "106,5".'],
    ["Names=100,50", "Names=100", "2: There are 2 profile(s), but 1 name(s)."],
    ["Names=100,50", "Names=50,50", '2: Two profiles are named "50".'],
    ["Profiles= 2 ", "Profiles=2000000000", '1: "Number of Profiles" gives a count of "2000000000", over the limit'],
    [",3       ", ",2", "1: No flows are given at the first section of Mill|Main."],
    ["     600", "       0", '3: The flow of profile "50" is 0.'],
    ["106.5", "106.5\nSet Internal Change=Mill,Main,2, 1 , 1 ,0.5", "13: Not supported: a set change in water surface"],
  ])("refuses %j changed to %j", (from, to, message) => {
    expect(refusals(edited("f01", from, to), "p02")).toEqual([expect.stringContaining(`Model.f01:${message}`)]);
  });
});
