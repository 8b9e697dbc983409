/** What narrowing needs beyond inference: the facts known at the point in hand. */
import type { InferenceContext } from "../inference/context.ts";
import type { Frames } from "./frames.ts";

export interface FlowContext extends InferenceContext {
  /** Made by `createFrames`; read and changed only through the functions of this stage. */
  readonly frames: Frames;
}
