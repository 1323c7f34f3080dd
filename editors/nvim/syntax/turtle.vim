" Turtle, where no other plugin highlights it. The server's semantic tokens add the kinds of names.

if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,192-255,_,-,:

syntax keyword turtleKeyword a
syntax keyword turtleBoolean true false
syntax match turtleDirective /\c@\?\<\(prefix\|base\)\ze[[:space:]<]/
syntax match turtleNumber /[+-]\?\<\d\+\(\.\d\+\)\?\([eE][+-]\?\d\+\)\?\>/
syntax match turtlePrefix /\<[[:alnum:]_.-]*:/ nextgroup=turtleLocalName
syntax match turtleLocalName /\(\k\|[.%]\|\\.\)*\(\k\|\\.\)/ contained
syntax match turtleIri /<[^<>[:space:]]*>/
syntax region turtleString start=/\z(["']\)/ skip=/\\./ end=/\z1/ end=/$/ contains=turtleEscape,@Spell nextgroup=turtleLanguage
syntax region turtleString start=/\z("""\|'''\)/ skip=/\\./ end=/\z1/ contains=turtleEscape,@Spell nextgroup=turtleLanguage
syntax match turtleEscape /\\./ contained
syntax match turtleLanguage /@[[:alnum:]-]\+\|\^\^/ contained
syntax match turtleComment /#.*/ contains=@Spell

syntax sync minlines=100

highlight default link turtleDirective PreProc
highlight default link turtleKeyword Statement
highlight default link turtleBoolean Boolean
highlight default link turtleNumber Number
highlight default link turtlePrefix Special
highlight default link turtleIri Underlined
highlight default link turtleString String
highlight default link turtleEscape SpecialChar
highlight default link turtleLanguage Special
highlight default link turtleComment Comment

let b:current_syntax = 'turtle'
