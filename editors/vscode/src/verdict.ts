// A verdict in a few words.

import type { Status } from "./protocol";

export interface Verdict {
  text: string;
  icon: string;
  severity?: "error" | "warning";
  /** Whether all that is wrong is that some text could not be read. */
  isAboutText?: boolean;
}

export function verdictOf(status: Status | undefined): Verdict {
  if (!status || status.state === "reasoning") {
    const errors = status?.unsatisfiable.length
      ? [`${status.unsatisfiable.length} unsatisfiable`]
      : [];
    const open = status?.open ? [`${status.open} open`] : [];
    const text = [...errors, ...open].join(", ");
    const busy = { text: text || "reasoning", icon: "sync~spin" };
    return errors.length > 0 ? { ...busy, severity: "error" } : busy;
  }
  const logical = logicalVerdict(status);
  const { syntaxErrors, missingImports } = status;
  const unread = [
    ...(syntaxErrors ? [counted(syntaxErrors, "syntax error", "syntax errors")] : []),
    ...(missingImports ? [counted(missingImports, "import missing", "imports missing")] : []),
  ].join(", ");
  if (!unread) {
    return logical;
  }
  const severity = syntaxErrors || logical.severity === "error" ? "error" : "warning";
  const text = logical.severity ? `${logical.text}; ${unread}` : unread;
  return { text, icon: severity, severity, isAboutText: !logical.severity };
}

function logicalVerdict(status: Status): Verdict {
  if (status.consistent === false) {
    return { text: "inconsistent", icon: "error", severity: "error" };
  }
  if (status.unsatisfiable.length > 0) {
    const shown = (status.roots?.length ?? 0) - (status.waitingRoots ?? 0);
    const roots = shown ? `${counted(shown, "root", "roots")}, ` : "";
    const text = `${roots}${status.unsatisfiable.length} unsatisfiable`;
    return { text, icon: "error", severity: "error" };
  }
  if (status.failedTests) {
    const text = counted(status.failedTests, "test fails", "tests fail");
    return { text, icon: "error", severity: "error" };
  }
  if (status.consistent === null) {
    return { text: "undecided", icon: "question", severity: "warning" };
  }
  if (status.undecided.length > 0) {
    const text = `${counted(status.undecided.length, "class", "classes")} undecided`;
    return { text, icon: "question", severity: "warning" };
  }
  return { text: "coherent", icon: "check" };
}

export function counted(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}
