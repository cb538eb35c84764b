namespace ActorCluster.Testing;

/// <summary>Starts the built tool as a user would. For projects that reference the command line.</summary>
internal static class Costint
{
    /// <summary>$COSTINT_ASSEMBLY names a costint.dll that was compiled ahead of time, and so starts far sooner.</summary>
    public static string Assembly { get; } =
        Environment.GetEnvironmentVariable("COSTINT_ASSEMBLY") ?? Path.Combine(AppContext.BaseDirectory, "costint.dll");

    /// <summary>The words that start it. $COSTINT_TOOL names an installed tool to use instead, as benchmarks should.</summary>
    public static string[] Command { get; } = Environment.GetEnvironmentVariable("COSTINT_TOOL") is { } tool
        ? [tool]
        : ["dotnet", Assembly];

    /// <summary>Set by a project that can call the tool without paying for a process each time.</summary>
    public static Func<string[], string?, IReadOnlyDictionary<string, string>?, Outcome>? InProcess { get; set; }

    /// <summary>For a test of what a command does. To test the process itself, use <see cref="Start"/>.</summary>
    public static Outcome Run(params string[] arguments) => RunIn(null, arguments);

    /// <param name="folder">Where relative paths start.</param>
    public static Outcome RunIn(string? folder, params string[] arguments) => Run(arguments, folder, variables: null);

    /// <param name="variables">Only those that stand for options, and the token, reach a command in this process.</param>
    public static Outcome Run(string[] arguments, string? folder, IReadOnlyDictionary<string, string>? variables)
    {
        if (InProcess is not null)
        {
            return InProcess(arguments, folder, variables);
        }

        using var child = Start(arguments, variables, folder);
        return child.Wait();
    }

    public static ChildProcess Start(
        IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? folder = null) =>
        new(Command[0], [.. Command[1..], .. arguments], environment, folder);
}
