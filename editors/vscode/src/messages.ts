// What the extension and its pages tell each other.

import type {
  Answer,
  Entailment,
  Explanation,
  Location,
  Proposals,
  Repairs,
  Steer,
  WorkspaceEdit,
} from "./protocol";

export type Steering = Record<Steer, Entailment[]>;

export interface Report {
  file: string;
  verdict: string;
  /** The text has changed, or an answer is still to come. */
  isStale: boolean;
  /** Whether it answers one question, rather than explain every error. */
  isNarrow: boolean;
  explanations: Explanation[];
  /** Absent where there is nothing to repair, or the search is still on. */
  repairs?: Repairs;
  /** What the user has asked of the plans, and has answered. */
  steering: Steering;
  notice?: string;
}

export type Wish =
  | { to: "load" }
  | { to: "widen" }
  | { to: "reveal"; location: Location }
  | { to: "keep"; axiom: string }
  | { to: "steer"; how: Steer; about: Entailment[] }
  | { to: "reset" }
  | { to: "preview" | "apply"; edit: WorkspaceEdit };

export type QueryNews =
  | { is: "text"; text: string }
  | ({ is: "proposals"; before: string } & Proposals)
  | { is: "file"; name: string }
  | { is: "waiting" }
  | { is: "answer"; answer?: Answer }
  | { is: "refusal"; reason: string };

export type QueryWish =
  | { to: "load" }
  | { to: "remember" | "run"; text: string }
  | { to: "complete"; before: string }
  | { to: "reveal"; location: Location }
  | { to: "explain"; axiom: string };
