namespace ActorCluster.Testing;

/// <summary>Starts the built tool as a user would. For projects that reference the command line.</summary>
internal static class Costint
{
    public static string Assembly { get; } = Path.Combine(AppContext.BaseDirectory, "costint.dll");

    public static Outcome Run(params string[] arguments) => ChildProcess.Run("dotnet", [Assembly, .. arguments]);

    public static ChildProcess Start(
        IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? folder = null) =>
        new("dotnet", [Assembly, .. arguments], environment, folder);
}
