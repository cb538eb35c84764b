namespace ActorCluster.Formats;

/// <summary>A fault in a file, with what was found and what to do. Whoever opened the file adds its name.</summary>
internal sealed class BadFileException(string problem, string? place = null) : Exception(problem)
{
    /// <summary>Where in the file, such as "line 3, column 4".</summary>
    public string? Place { get; } = place;

    public static BadFileException Damaged(string what) => new($"the file is damaged or cut short: {what}. Copy or save it again.");

    /// <summary>Does work on a file, and names the file in any fault.</summary>
    public static T Naming<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BadFileException error)
        {
            throw new InputException(error.In(path));
        }
    }

    public string In(string path) => Place is null ? $"{path}: {Message}" : $"{path}, {Place}: {Message}";

    public BadFileException Within(string? outer) =>
        string.IsNullOrEmpty(outer) ? this : new(Message, Place is null ? outer : $"{outer}, {Place}");
}
