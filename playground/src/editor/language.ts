/** The language's brackets, indentation and colours, from the extension's own files. */
import configuration from "@extension/language-configuration.json";
import grammarSource from "@extension/syntaxes/fsa.tmLanguage.json";
import * as monaco from "monaco-editor/editor.js";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import oniguruma from "vscode-oniguruma/release/onig.wasm";
import { INITIAL, parseRawGrammar, Registry, type StateStack } from "vscode-textmate";

export const LANGUAGE = "fsa";

/**
 * The starts of the grammar's scopes, and the kinds of token that the themes colour. Monaco closes no bracket
 * in a kind whose name has "string", "regexp" or "comment" in it.
 */
const KINDS: [scope: string, kind: string][] = [
  ["comment", "comment"],
  ["string.regexp", "regexp"],
  ["constant.other.character-class", "regexp"],
  ["string.unquoted.symbol", "enumMember"],
  ["string", "string"],
  ["variable.other.state.quoted", "variable.string"],
  ["variable", "variable"],
  ["keyword.operator", "operator"],
  ["keyword", "keyword"],
  ["storage", "keyword"],
  ["support", "keyword"],
  ["constant.language", "keyword"],
  ["constant.numeric", "number"],
  ["entity", "class"],
];

function kindOf(scopes: string[]): string {
  return KINDS.find(([start]) => scopes.some((scope) => scope.startsWith(start)))?.[1] ?? "";
}

function pairs(list: string[][]): [string, string][] {
  return list.map(([open = "", close = ""]) => [open, close]);
}

export async function registerLanguage(): Promise<void> {
  const { wordPattern, indentationRules } = configuration;
  monaco.languages.register({ id: LANGUAGE });
  monaco.languages.setLanguageConfiguration(LANGUAGE, {
    comments: configuration.comments,
    brackets: pairs(configuration.brackets),
    autoClosingPairs: configuration.autoClosingPairs,
    // What is typed replaces a selection, such as the `empty` of a handout, and is never put round it.
    surroundingPairs: configuration.surroundingPairs,
    wordPattern: new RegExp(wordPattern.pattern, wordPattern.flags),
    indentationRules: {
      increaseIndentPattern: new RegExp(indentationRules.increaseIndentPattern),
      decreaseIndentPattern: new RegExp(indentationRules.decreaseIndentPattern),
    },
  });

  const registry = new Registry({
    onigLib: loadWASM(oniguruma).then(() => ({ createOnigScanner, createOnigString })),
    loadGrammar: () => Promise.resolve(null),
  });
  const grammar = await registry.addGrammar(parseRawGrammar(JSON.stringify(grammarSource), "fsa.json"));
  monaco.languages.setTokensProvider(LANGUAGE, {
    getInitialState: () => INITIAL,
    tokenize(line, state) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state as StateStack);
      const kinds = tokens.map(({ startIndex, scopes }) => ({ startIndex, scopes: kindOf(scopes) }));
      return { tokens: kinds, endState: ruleStack };
    },
  });
}
