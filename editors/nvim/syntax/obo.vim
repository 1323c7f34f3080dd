" OBO, where no other plugin highlights it. The server's semantic tokens add the kinds of names.

if exists('b:current_syntax')
  finish
endif

syntax keyword oboConstant true false EXACT BROAD NARROW RELATED
syntax match oboPrefix /\<[[:alnum:]_.-]\+:/
syntax match oboIri ,\<\(https\?\|ftp\)\\\?://[^][:space:]{}!\,"]*,
syntax match oboEscape /\\./
syntax match oboStanza /^\s*\[\w\+\]/
syntax match oboTag /^\s*[[:alnum:]_-]\+:/
syntax match oboTag /^\s*\(name\|comment\|remark\|created_by\|owl-axioms\):/ nextgroup=oboText
syntax match oboText /\([^!{\\]\|\\.\)\+/ contained contains=oboEscape,@Spell
syntax match oboAxiom /^\s*\(is_a\|relationship\|intersection_of\|union_of\|equivalent_to\|disjoint_from\):/
syntax match oboAxiom /^\s*\(inverse_of\|domain\|range\|transitive_over\|holds_over_chain\|equivalent_to_chain\):/
syntax region oboString start=/"/ skip=/\\./ end=/"/ end=/$/ contains=oboEscape,@Spell
syntax match oboComment /!.*/ contains=@Spell

highlight default link oboStanza Structure
highlight default link oboTag Identifier
highlight default link oboAxiom Statement
highlight default link oboConstant Constant
highlight default link oboPrefix Special
highlight default link oboIri Underlined
highlight default link oboString String
highlight default link oboText String
highlight default link oboEscape SpecialChar
highlight default link oboComment Comment

let b:current_syntax = 'obo'
