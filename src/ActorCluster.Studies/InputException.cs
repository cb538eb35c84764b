namespace ActorCluster.Studies;

/// <summary>Bad input or usage. Each problem names its place, what was found and what to do.</summary>
public sealed class InputException(IReadOnlyList<string> problems) : Exception(string.Join('\n', problems))
{
    public InputException(string problem)
        : this([problem])
    {
    }

    public IReadOnlyList<string> Problems { get; } = problems;

    /// <summary>Reads each of some things, and fails with the problems of all that are bad.</summary>
    public static List<TResult> Gather<T, TResult>(IEnumerable<T> things, Func<T, TResult> read)
    {
        List<TResult> results = [];
        List<string> found = [];
        foreach (var thing in things)
        {
            try
            {
                results.Add(read(thing));
            }
            catch (InputException error)
            {
                found.AddRange(error.Problems);
            }
        }

        if (found.Count > 0)
        {
            throw new InputException(found);
        }

        return results;
    }
}
