/** Lesson files, and checking them. docs/lessons.md describes the format. */

import * as v from "valibot";
import { messageOf } from "../widgets/messages";
import { MEASURES } from "./measures";

const whole = v.pipe(v.number(), v.integer(), v.minValue(0));
const coordinate = v.pipe(v.number(), v.integer());

/** What a measured value must be. */
const test = {
  is: v.optional(v.union([v.string(), v.number()])),
  min: v.optional(v.number()),
  max: v.optional(v.number()),
};

const Task = v.strictObject({
  prompt: v.string(),
  run: v.optional(v.union([v.literal("end"), v.strictObject({ step: whole }), v.strictObject({ rule: v.string() })])),
  measure: v.picklist(Object.keys(MEASURES)),
  options: v.optional(v.pipe(v.array(v.strictObject({ label: v.string(), ...test })), v.minLength(2))),
  goal: v.optional(v.strictObject(test)),
  hint: v.string(),
  why: v.string(),
});

const Stop = v.strictObject({
  title: v.string(),
  text: v.array(v.string()),
  link: v.string(),
  layers: v.optional(v.array(v.string()), []),
  labels: v.optional(v.array(v.strictTuple([v.string(), coordinate, coordinate])), []),
  select: v.optional(whole),
  eye: v.optional(v.boolean(), false),
  trail: v.optional(v.boolean(), false),
  hand: v.optional(v.boolean(), false),
  task: v.optional(Task),
});

const Lesson = v.strictObject({
  format: v.literal("amoebot-lesson"),
  v: v.literal(1, "this Amoebot reads version 1 only"),
  name: v.pipe(v.string(), v.regex(/^[a-z0-9-]+$/, "it may have only small letters, digits and hyphens")),
  title: v.string(),
  summary: v.string(),
  stops: v.pipe(v.array(Stop), v.minLength(1)),
});

export type Lesson = v.InferOutput<typeof Lesson>;
export type Stop = v.InferOutput<typeof Stop>;
export type Task = v.InferOutput<typeof Task>;
export type Test = NonNullable<Task["goal"]>;

export function readLesson(fileName: string, text: string): Lesson {
  try {
    return v.parse(Lesson, JSON.parse(text), { abortEarly: true });
  } catch (error) {
    const place = v.isValiError(error) && v.getDotPath(error.issues[0]);
    throw new Error(`${fileName} is not a lesson${place ? `, at ${place}` : ""}: ${messageOf(error).slice(0, 300)}.`);
  }
}

/** Every file in the lessons folder, in the order of their names. */
export function builtInLessons(): Lesson[] {
  const files = import.meta.glob<string>("../../lessons/*.json", { eager: true, query: "?raw", import: "default" });
  return Object.entries(files).map(([name, text]) => readLesson(name, text));
}
