/** The workspace of the editor tests. They go to lines and columns in these texts. */

const ENDS = `dfa EndsInAB {
  start q0
  accept q2

  q0 -a-> q1 -b-> q2
  q0, q2 -b-> q0
  q1, q2 -a-> q1
}

regex Pairs = /(ab)*/

assert EndsInAB accepts "ab"
assert EndsInAB == /(a|b)*b/
`;

const UNTIDY = `dfa Untidy {
  start p
  accept q, r

  p -a-> q, r
  p -c-> stuck
  lost -a-> p
}
`;

const AWKWARD = String.raw`nfa Awkward {
  start 'a:b', '&lt;'
  accept 'x\\', '<b>&"$_%{'

  'a:b' -' ', '<img src=x>'-> 'x\\'
  '&lt;' -'|', '😀'-> '<b>&"$_%{' -'|'-> '<b>&"$_%{'
}
`;

const JFLAP = `<structure><type>fa</type><automaton>
  <state id="0" name="shut"><initial/></state><state id="1" name="ajar"><final/></state>
  <transition><from>0</from><to>1</to><read>o</read></transition>
</automaton></structure>`;

const LONG_CHAIN = Array.from({ length: 199 }, (_, state) => `  ${state} -a-> ${state + 1}\n`).join("");

export const FILES = {
  "ends.fsa": ENDS,
  "untidy.fsa": UNTIDY,
  "awkward.fsa": AWKWARD,
  "long.fsa": `dfa Long {\n  start 0\n  accept 199\n${LONG_CHAIN}}\n`,
  "unopened.fsa": 'assert "x" <= /x+/\n',
  "door.jff": JFLAP,
  "notes.md": "```fsa file=a.fsa\nstart here\n```\n\nstart again\n",
};
