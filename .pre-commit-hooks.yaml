- id: owl-ls-check
  name: owl-ls check
  description: Finds syntax errors, inconsistency and unsatisfiable classes in OWL 2 ontologies.
  entry: owl-ls check
  language: python
  files: (?i)\.(omn|ofn|owl|owx|obo)$
  require_serial: true
- id: owl-ls-format
  name: owl-ls format
  description: Tidies the layout of Manchester and Functional syntax files.
  entry: owl-ls format
  language: python
  files: (?i)\.(omn|ofn)$
