// It passes by type-checking: the installed package can stand in for that of each release.
import * as now from "jamb-ifc";
import type * as Second from "./releases/second.js";

export const functions: typeof Second = now;

/** Compiles only if `New` has every field of `Old`, and takes each of its values. */
type Takes<New, Old extends New & Record<Exclude<keyof Old, keyof New>, never>> = Old;
export type Options = [
  Takes<now.EntryOptions, Second.EntryOptions>,
  Takes<now.OpenOptions, Second.OpenOptions>,
  Takes<now.BuildOptions, Second.BuildOptions>,
  Takes<now.CheckOptions, Second.CheckOptions>,
  Takes<now.DrawingOptions, Second.DrawingOptions>,
  Takes<now.TableOptions, Second.TableOptions>,
];

export type { Bytes, Check, CutList, Drawing, Joint, Keys, Kind, Linework, Mesh, Model, Part, Point } from "jamb-ifc";
export type { Room, Row, Schedule, Severity, Triangles, Unit, Value } from "jamb-ifc";
