/** Runs the TextMate grammars in the engine that VS Code uses. */
import { readFileSync } from "node:fs";
import { loadWASM, OnigScanner, OnigString } from "vscode-oniguruma";
import { INITIAL, type IRawGrammar, parseRawGrammar, Registry } from "vscode-textmate";

const FENCES = "markdown.fsa.codeblock";
const FILES: Record<string, string> = {
  "source.fsa": "syntaxes/fsa.tmLanguage.json",
  [FENCES]: "syntaxes/markdown-fence.tmLanguage.json",
};
// Stands in for VS Code's own grammar, with only a fence of any other language.
const MARKDOWN = JSON.stringify({
  scopeName: "text.html.markdown",
  patterns: [{ name: "markup.fenced_code.block.markdown", begin: "^(`{3,})", end: "^\\1$" }],
});

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => ({
    createOnigScanner: (patterns) => new OnigScanner(patterns),
    createOnigString: (text) => new OnigString(text),
  })),
  loadGrammar: (scope): Promise<IRawGrammar> => {
    const file = FILES[scope];
    return Promise.resolve(parseRawGrammar(file ? readFileSync(file, "utf8") : MARKDOWN, "grammar.json"));
  },
  getInjections: (scope) => (scope === "text.html.markdown" ? [FENCES] : []),
});

/** The text of each stretch whose innermost scope starts with `wanted`. */
export async function scoped(text: string, wanted: string, root = "source.fsa"): Promise<string[]> {
  const grammar = await registry.loadGrammar(root);
  if (!grammar) throw new Error(`There is no grammar for ${root}.`);
  const found: string[] = [];
  let state = INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const marked = tokens.map(({ scopes, startIndex, endIndex }) =>
      scopes.at(-1)?.startsWith(wanted) ? line.slice(startIndex, endIndex) : "\n",
    );
    found.push(...marked.join("").split("\n").filter(Boolean));
  }
  return found;
}
