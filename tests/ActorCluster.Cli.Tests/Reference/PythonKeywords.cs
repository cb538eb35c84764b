using System.CommandLine;
using System.Text;

namespace ActorCluster.Cli.Tests;

/// <summary>Writes the Python package's _options.py: a typed dictionary of keywords for each of its calls.</summary>
internal static class PythonKeywords
{
    private const string Start = """"
        """The keywords of each call: the command's options, with _ for -. ReferenceTests generates this file."""

        import os
        from collections.abc import Mapping, Sequence
        from typing import TypedDict

        import pandas as pd

        from ._progress import Watcher

        FilePath = str | os.PathLike[str]
        Names = str | Sequence[str]
        # A tuple is a range. A list holds several ranges and single costs.
        Costs = float | tuple[float, float] | str | list[float | tuple[float, float] | str]


        class CommonOptions(TypedDict, total=False):
            progress: bool | Watcher | None

        """";

    /// <summary>Each command, with the options that its function has as arguments of its own.</summary>
    private static readonly (string Command, string[] Arguments)[] Calls =
    [
        ("run", []), ("check", []), ("compare", ["--model"]), ("edges", ["--model"]), ("sensitivity", ["--model", "--vary"]),
        ("covariance", ["--model"]), ("harmonize", ["--site"]), ("simulate", []),
    ];

    public static string Text()
    {
        var code = new StringBuilder(Start);
        var commands = Tool.Commands().Subcommands.ToDictionary(command => command.Name);
        var ofRun = commands["run"].Options.ToDictionary(option => option.Name);

        // The first is often a function's own argument, and the second is in two groups, which cannot both be inherited.
        static bool IsApart(PlanOption row) => row.Name is "--model" or "--as-written";
        var groups = OptionsPage.Groups.Select(group => (group.Name, Rows: group.Rows.RemoveAll(IsApart))).ToList();
        foreach (var (name, rows) in groups)
        {
            code.Append(Class(name, ["TypedDict"], rows.Select(row => ofRun[row.Name])));
        }

        foreach (var (name, arguments) in Calls)
        {
            var taken = groups.FindAll(group => OptionsPage.Takes(commands[name], group.Rows));
            string[] inherited =
                [CommandWords.InputsFrom, .. arguments, .. taken.SelectMany(group => group.Rows, (_, row) => row.Name)];
            string[] bases = ["CommonOptions", .. taken.Select(group => $"{group.Name}Options")];
            var own = commands[name].Options.Where(option => !inherited.Contains(option.Name));
            code.Append(Class(char.ToUpperInvariant(name[0]) + name[1..], bases, own));
        }

        return code.ToString();
    }

    private static string Class(string name, string[] bases, IEnumerable<Option> options) =>
        $"\n\nclass {name}Options({string.Join(", ", bases)}, total=False):\n"
        + string.Concat(options.Select(option => $"    {option.Name[2..].Replace('-', '_')}: {TypeOf(option)} | None\n"));

    private static string TypeOf(Option option) => (option.Name, option.HelpName) switch
    {
        _ when option.ValueType == typeof(bool) => "bool",
        (_, "N") => "int",
        ("--participants" or "--labels", _) => "FilePath | pd.DataFrame",
        ("--regions", _) => "FilePath | pd.DataFrame | Sequence[str]",
        ("--costs", _) => "Costs",
        ("--band", _) => "tuple[float, float] | str",
        ("--part", _) => "tuple[int, int] | str",
        ("--reference", _) => "Mapping[str, object] | Names",
        ("--as-written", _) => "bool | Names",
        ("--na" or "--cutoffs", _) => "str | float | Sequence[str | float]",
        ("--systems" or "--where" or "--server", _) or (_, "A,B") => "Names",
        (_, "FILE" or "DIR") => "FilePath",
        (_, "SHARE" or "SECONDS" or "SE" or "SD" or "T") => "float",
        _ when option.ValueType == typeof(double?) => "float",
        _ => "str",
    };
}
