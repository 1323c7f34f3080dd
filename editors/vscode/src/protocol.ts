// The messages that owl-ls adds to LSP, as docs/protocol.md describes them.

import type { Location, Position, WorkspaceEdit } from "vscode-languageclient";

export type { Location, WorkspaceEdit };

export interface Status {
  uri: string;
  version: number;
  state: "reasoning" | "explaining" | "done";
  consistent: boolean | null;
  unsatisfiable: string[];
  undecided: string[];
  roots?: string[];
  waitingRoots?: number;
  failedTests?: number;
  open?: number;
  syntaxErrors?: number;
  missingImports?: number;
  imports?: string[];
}

export interface Choice {
  title: string;
  remark: string;
  items: { label: string; detail: string }[];
}

export interface Name {
  iri: string;
  label: string;
  /** Its short name or its label, whichever `label` is not. */
  detail: string;
  kind: string;
  deprecated: boolean;
  location?: Location;
}

export type TreeName = "classes" | "properties" | "individuals";

export interface TreeNode extends Name {
  hasChildren: boolean;
  inferred: boolean;
  defined: boolean;
  /** The axiom that puts it beneath its parent, where that is inferred. */
  why?: string;
  unsatisfiable?: "root" | "derived";
  equivalents: Name[];
}

export interface Consequence extends Entailment {
  subject: Name;
  relation: "SubClassOf" | "SubPropertyOf" | "EquivalentTo" | "Type";
  object: Name;
  stated: boolean;
}

export type Changes = Record<"gained" | "lost", { total: number; changes: Consequence[] }> & {
  since: "commit" | "opening";
  undecided: number;
};

/** With neither, it is about the inconsistency, or else every root. */
export interface Question {
  subject?: string;
  axiom?: string;
}

export interface Mention {
  iri: string;
  name: string;
  kind: string;
}

export interface Step {
  axiom: string;
  text: string;
  runs: { text: string; struck: boolean }[];
  /** What follows from the steps so far. */
  conclusion?: string | null;
  note?: string | null;
  names: Mention[];
  places: Location[];
}

export interface Explanation {
  title: string;
  subject?: string | null;
  complete: boolean;
  reason?: string | null;
  justifications: Step[][];
  /** A sentence for each justification. */
  clashes: (string | null)[];
  counter_example: string[];
  suggestions: { title: string; edit?: WorkspaceEdit | null }[];
}

export interface Entailment {
  axiom: string;
  text: string;
}

export interface Change {
  axiom: string;
  remove: string;
  add: string[];
  /** The title that it shares with the same change in other places. */
  slip: string | null;
  location: Location | null;
}

export interface Plan {
  title: string;
  cost: number;
  mends: { label: string }[];
  /** How many errors are left after it. */
  remains: number;
  /** Tests that would start to fail. */
  breaks: string[];
  /** Lost entailments that could be added back as axioms. */
  retainable: Entailment[];
  lost: string[];
  /** Whether `lost` is known to have all the parents and types that go. */
  lossChecked: boolean;
  kept: string[];
  /** Such as "Rower equivalent to Sailor". */
  merges: string[];
  changes: Change[];
  /** None where an axiom stands in a file that is only read. */
  edit: WorkspaceEdit | null;
}

export interface Suspect extends Entailment {
  errors: { label: string }[];
  impact: number;
  usage: number;
  cost: number;
  /** Whether it is kept, or stands in a file that is only read. */
  fixed: boolean;
  location: Location | null;
}

/** The lists of axioms by which a user steers the plans. */
export type Steer = "retain" | "remove" | "yes" | "no";

export interface Repairs {
  plans: Plan[];
  /** Errors that only kept axioms cause. */
  stuck: { label: string }[];
  /** Statements whose truth would best tell the plans apart. Empty once one plan is left. */
  question: Entailment[];
  suspects: Suspect[];
}

/** A name, or else plain text. */
export type Cell = Partial<Name> & { label: string };

export interface Row {
  cells: Cell[];
  note: string;
  why: Entailment[];
}

export interface Table {
  title: string;
  total: number;
  columns: string[];
  rows: Row[];
}

export interface Answer {
  tables: Table[];
  remarks: string[];
}

export interface Proposal {
  label: string;
  text: string;
  kind: string;
  detail: string;
}

export interface Proposals {
  /** The end of the text that an item replaces. */
  typed: string;
  items: Proposal[];
}

export interface Frame {
  uri: string;
  iri: string;
  label: string;
  text: string;
  basis: string;
}

export interface FrameFacts {
  uri: string;
  text: string;
  basis?: string;
}

export type Subject =
  { name: string } | { position: { line: number; character: number }; frame?: string };

type Edited = { edit: WorkspaceEdit };

export interface Requests {
  "owl/frame": { params: Subject & { text?: string }; result: Frame };
  "owl/saveFrame": {
    params: { text: string; basis: string; merge?: boolean };
    result: { conflict: string } | (Edited & { iri: string; basis: string });
  };
  "owl/newClass": {
    params: { label: string; relation?: "subclass" | "sibling"; name?: string; idRange: string };
    result: Frame | { idRanges: string[] };
  };
  "owl/obsolete": { params: { name: string; consider: string }; result: Edited };
  "owl/merge": { params: { name: string; into: string }; result: Edited };
  "owl/renameNamespace": { params: { old: string; new: string }; result: Edited };
  "owl/explain": { params: Question; result: { explanations: Explanation[] } };
  "owl/repair": {
    params: { class?: string; substitutions: boolean } & Record<Steer, string[]>;
    result: Repairs;
  };
  "owl/keep": { params: { axiom: string }; result: WorkspaceEdit };
  "owl/hierarchy": {
    params: { parent?: string; tree: TreeName; stated: boolean };
    result: TreeNode[];
  };
  "owl/path": {
    params: { iri: string; kind: string; stated: boolean };
    result: { tree: TreeName; path: string[] };
  };
  "owl/names": { params: { text: string } | { position: Position }; result: Name[] };
  "owl/changes": { params: object; result: Changes };
  "owl/ask": { params: { text: string }; result: Answer };
  "owl/completeQuery": { params: { text: string }; result: Proposals };
  "owl/convert": { params: { to: string }; result: { text: string; warnings?: string[] } };
}
