// A `.owl` or `.rdf` file may be in any syntax, or hold no ontology, so its first words decide.

const OPENINGS = Object.entries({
  "owl-functional": /^(prefix|ontology|import|declaration|subclassof)\s*\(/i,
  "owl-obo": /^(format-version:|\[(Term|Typedef)\])/,
  "owl-manchester":
    /^(prefix|ontology|import|class|(object|data|annotation)property|individual|datatype):(\s|$)/i,
  "owl-turtle": /^(@prefix|@base|prefix\s+[^\s:]*:|base\s+<)/i,
});
const VOCABULARY = /www\.w3\.org\/2002\/07\/owl|rdfs:Class|rdf-schema#Class/;

export const ALWAYS_ONTOLOGIES = ["ttl", "obo", "owx"];
export const SOMETIMES_ONTOLOGIES = ["owl", "rdf"];

export function languageOf(opening: string): string | undefined {
  const lines = opening.split(/[\r\n]/).map((line) => line.trim());
  const first = lines.find((line) => line && !/^[#!]/.test(line)) ?? "";
  return OPENINGS.find(([, pattern]) => pattern.test(first))?.[0];
}

export function extensionOf(path: string): string {
  return /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
}

/** `opening` is called only if the name leaves it open. */
export function holdsOntology(path: string, opening: () => string): boolean {
  const extension = extensionOf(path);
  if (!SOMETIMES_ONTOLOGIES.includes(extension)) {
    return ALWAYS_ONTOLOGIES.includes(extension);
  }
  const text = opening();
  return VOCABULARY.test(text) || languageOf(text) !== undefined;
}
