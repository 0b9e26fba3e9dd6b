/** Shell completions. */
import { type Option, OPTIONS } from "../../lib/cli/options/table.ts";
import { NOTICE } from "./tables.ts";

const ROWS: readonly Option[] = OPTIONS;

function formsOf({ short, long }: Option): string[] {
  return [...[...short].map((letter) => `-${letter}`), `--${long}`];
}

/** The bash of macOS has no `mapfile`. No word has a blank or a wildcard. */
function replyWith(words: readonly string[]): string {
  return `COMPREPLY=($(compgen -W '${words.join(" ")}' -- "$word"))`;
}

export function bashCompletion(): string {
  const values = ROWS.filter(({ value }) => value && value !== "FILE").map(
    (option) => {
      const reply = option.choices
        ? replyWith(option.choices)
        : "compopt +o default 2>/dev/null";
      return `    ${
        formsOf(option).join(" | ")
      })\n      ${reply}\n      return ;;`;
    },
  );
  return `# ${NOTICE}
_dc() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD - 1]}
  # bash takes the = of --option=value for a word of its own.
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

export function zshCompletion(): string {
  const specs = ROWS.flatMap((option) => {
    const { value, choices, description } = option;
    const action = choices
      ? `(${choices.join(" ")})`
      : value === "FILE"
      ? "_files"
      : " ";
    return formsOf(option).map((form) =>
      value
        ? `'*${form}${
          form.startsWith("--") ? "=" : "+"
        }[${description}]:${value}:${action}'`
        : `'${form}[${description}]'`
    );
  });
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
