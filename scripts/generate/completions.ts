/** Shell completions. */
import { type Option, OPTIONS } from "../../lib/cli/options/table.ts";
import { NOTICE } from "./tables.ts";

const ROWS: readonly Option[] = OPTIONS;

function formsOf({ short, long }: Option): string[] {
  return [...[...short].map((letter) => `-${letter}`), `--${long}`];
}

/**
 * macOS's bash has no `mapfile`. Splitting is safe: no word has a space or
 * glob.
 */
function replyWith(words: readonly string[]): string {
  return `COMPREPLY=($(compgen -W '${words.join(" ")}' -- "$word"))`;
}

export function bashCompletion(): string {
  const values = ROWS.filter(({ value }) => value && value !== "FILE").map(
    (option) => {
      const reply = option.choices
        ? replyWith(option.choices)
        : "compopt +o default 2>/dev/null";
      const pattern = formsOf(option).join(" | ");
      return `    ${pattern})\n      ${reply}\n      return ;;`;
    },
  );
  return `# ${NOTICE}
_dc() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD - 1]}
  # bash treats the = of --option=value as a separate word.
  [[ $word == = ]] && word=
  [[ $before == = ]] && before=\${COMP_WORDS[COMP_CWORD - 2]}
  COMPREPLY=()
  case $before in
${values.join("\n")}
  esac
  if [[ $word == -* ]]; then
    ${replyWith(ROWS.flatMap(formsOf))}
  fi
}
complete -o default -F _dc dc
`;
}

/** How zsh completes an option's value. A space means no completion. */
function zshAction({ value, choices }: Option): string {
  if (choices) return `(${choices.join(" ")})`;
  return value === "FILE" ? "_files" : " ";
}

export function zshCompletion(): string {
  const specs = ROWS.flatMap((option) =>
    formsOf(option).map((form) => {
      const { value, description } = option;
      if (!value) return `'${form}[${description}]'`;
      const suffix = form.startsWith("--") ? "=" : "+";
      return `'*${form}${suffix}[${description}]:${value}:${
        zshAction(option)
      }'`;
    })
  );
  return `#compdef dc\n# ${NOTICE}\n_arguments -s -S \\\n  ${
    [...specs, "'*:FILE:_files'"].join(" \\\n  ")
  }\n`;
}

export function fishCompletion(): string {
  const lines = ROWS.map(({ short, long, value, choices, description }) =>
    [
      "complete -c dc",
      ...[...short].map((letter) => `-s ${letter}`),
      `-l ${long}`,
      ...value ? [value === "FILE" ? "-r" : "-x"] : [],
      ...choices ? [`-a '${choices.join(" ")}'`] : [],
      `-d '${description}'`,
    ].join(" ")
  );
  return `# ${NOTICE}\n${lines.join("\n")}\n`;
}
