import assert from "node:assert/strict";
import { test } from "node:test";
import { holdsOntology, languageOf } from "../src/language";

test("a .owl file's first words tell its language", () => {
  assert.equal(languageOf("Prefix: : <http://example.org/>"), "owl-manchester");
  assert.equal(languageOf("\ufeff# A note\r\n\r\n  ontology:"), "owl-manchester");
  assert.equal(languageOf("Prefix(:=<http://example.org/>)"), "owl-functional");
  assert.equal(languageOf("PREFIX ex: <http://example.org/>"), "owl-turtle");
  assert.equal(languageOf("! A note\nformat-version: 1.4"), "owl-obo");
  assert.equal(languageOf('<?xml version="1.0"?>\nPrefix(:=<a>)'), undefined);
});

test("a .owl or .rdf file is an ontology only if its opening says so", () => {
  const holds = (path: string, opening: string) => holdsOntology(path, () => opening);
  assert.ok(holds("/a.TTL", "") && holds("/a.obo", "") && holds("/a.owx", ""));
  assert.ok(holds("/a.rdf", '<rdf:RDF xmlns:owl="http://www.w3.org/2002/07/owl#">'));
  assert.ok(holds("/a.owl", "@prefix : <urn:a#> ."));
  assert.ok(!holds("/feed.rdf", '<rdf:RDF xmlns="http://purl.org/rss/1.0/">'));
  assert.ok(!holds("/pom.xml", '<a xmlns:owl="http://www.w3.org/2002/07/owl#">'));
});
