// The words of an axiom or a query: what each is, and which differ between two axioms.

import { diffArrays } from "diff";

const TOKEN = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|<[^<>\s]*>|[^\s(){}[\],;]+|\s+|[^]/gu;
const KINDS = Object.entries({
  string: /^"/,
  number: /^([-+]?\d[\d.eE+-]*f?|true|false)$/,
  variable: /^[?$]/,
  operator: /^(and|or|not|that|some|only|value|min|max|exactly|Self|inverse|o)$/,
  keyword:
    /^(Sub(Class|Property)Of|SubPropertyChain|EquivalentTo|Disjoint(With|UnionOf|Classes)|InverseOf|Domain|Range|Types?|SameAs|DifferentFrom|HasKey|Rule|(Inverse)?Functional|Transitive|A?[Ss]ymmetric|(Irr|R)eflexive):?$|^(SELECT|ASK|CONSTRUCT|DESCRIBE|PREFIX|WHERE|DISTINCT|FILTER|OPTIONAL|UNION|MINUS|VALUES|BIND|GROUP|ORDER|BY|LIMIT|NOT|EXISTS)$/,
});

export interface Token {
  text: string;
  /** None for a name or a bracket. */
  kind?: string;
  isChanged?: boolean;
}

export function tokensOf(text: string): Token[] {
  return (text.match(TOKEN) ?? []).map((word) => {
    return { text: word, kind: KINDS.find(([, pattern]) => pattern.test(word))?.[0] };
  });
}

/** The tokens of `text`, with those marked that are in none of `others` at that place. */
export function tokensBeyond(text: string, others: string[]): Token[] {
  const tokens = tokensOf(text);
  const words = tokens.map((token) => token.text);
  const shared = new Set<number>();
  for (const other of others) {
    let at = 0;
    for (const { added, removed, value } of diffArrays(words, other.match(TOKEN) ?? [])) {
      if (!added && !removed) {
        value.forEach((_, offset) => shared.add(at + offset));
      }
      at += added ? 0 : value.length;
    }
  }
  // A space goes with the words around it, so that a changed phrase is one piece.
  const isChanged = (at: number): boolean =>
    words[at]?.trim() === ""
      ? isChanged(at - 1) && isChanged(at + 1)
      : others.length > 0 && at in words && !shared.has(at);
  return tokens.map((token, at) => ({ ...token, isChanged: isChanged(at) }));
}
