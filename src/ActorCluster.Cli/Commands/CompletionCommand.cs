using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary>Each script asks the tool itself, by the parser's <c>[suggest]</c> directive, so none can fall behind it.</summary>
internal sealed class CompletionCommand : ICliCommand
{
    private const string Bash = """
        _costint() {
          local line="${COMP_LINE:0:COMP_POINT}" word="${COMP_WORDS[COMP_CWORD]}"
          line="${line#* }"
          COMPREPLY=($(compgen -W "$(costint "[suggest:${#line}]" "$line" 2>/dev/null)" -- "$word"))
          # Until a dash is typed, files are likelier than options.
          [[ -z $word && ${COMPREPLY[0]} == -* ]] && COMPREPLY=()
          return 0
        }
        complete -o default -F _costint costint
        """;

    private const string Zsh = """
        _costint() {
          local line="${words[2,CURRENT]}"
          compadd -- ${(f)"$(costint "[suggest:${#line}]" "$line" 2>/dev/null)"}
          _files
        }
        compdef _costint costint
        """;

    private const string Fish = """
        function __costint
            set -l line (commandline -cp | string replace -r '^\S+\s+' '')
            costint "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
        end
        complete -c costint -a '(__costint)'
        """;

    public int Order => 200;

    public Command Build()
    {
        var shell = new Argument<string>("SHELL") { Description = "Whose script to print" };
        shell.AcceptOnlyFromAmong("bash", "zsh", "fish");
        var command = new Command("completion", "Print a script that completes commands: source <(costint completion bash)")
        {
            shell,
        };
        command.SetAction(parsed =>
        {
            var scripts = new Dictionary<string, string> { ["bash"] = Bash, ["zsh"] = Zsh, ["fish"] = Fish };
            Terminal.Line(scripts[parsed.GetRequiredValue(shell)]);
            return ExitCode.OfPrinting;
        });
        return command;
    }
}
