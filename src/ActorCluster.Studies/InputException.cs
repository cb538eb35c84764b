namespace ActorCluster.Studies;

/// <summary>Bad input or usage. Each problem names its place, what was found and what to do.</summary>
public sealed class InputException(IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public InputException(string problem)
        : this([problem])
    {
    }

    public IReadOnlyList<string> Problems { get; } = problems;
}
