/** A log in the panel, chosen in VS Code's own dialog. */
import { scenarios } from "./scenario";
import { becomes, comesToMatch } from "./waiting";

const scenario = scenarios({
  "door.fsa": "dfa Door {\n  start shut\n  accept shut\n  shut -open-> ajar -close-> shut\n}\n",
  "session.log": "open\nclose\n".repeat(200_000) + "open\nopen\n",
});

scenario("a long log jumps to the line where it sticks", async (vscode) => {
  await vscode.draw("door.fsa");
  await vscode.panel.getByRole("button", { name: "Load a log" }).click();
  await vscode.page.locator(".quick-input-list .label-name", { hasText: "session.log" }).click();
  await comesToMatch(() => vscode.panel.locator(".verdict").innerText(), /Line 400,002: Door does not allow/);
  await becomes(() => vscode.states(".stuck"), ["ajar"]);
  await vscode.screenshot("a log that sticks");
});
