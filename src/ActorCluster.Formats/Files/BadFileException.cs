namespace ActorCluster.Formats;

/// <summary>A fault in a file, with what was found and what to do. Whoever opened the file adds its name.</summary>
internal sealed class BadFileException(string problem, string? place = null) : Exception(problem)
{
    /// <summary>Where in the file, such as "line 3, column 4".</summary>
    public string? Place { get; } = place;

    public static BadFileException Damaged(string what) =>
        new($"the file is damaged or cut short: {what}. Copy or save it again.");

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

    /// <inheritdoc cref="Naming{T}"/>
    public static void Naming(string path, Action work) => Naming(path, () =>
    {
        work();
        return true;
    });

    /// <summary>Libraries throw whatever they happen to on a damaged file. This makes it one clear fault.</summary>
    public static T InLibrary<T>(string what, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is not (BadFileException or OperationCanceledException))
        {
            throw new BadFileException(
                $"its {what} cannot be read ({error.Message.TrimEnd('.')}). It is damaged or cut short, or uses a rare feature. "
                + "Save it again with default settings.");
        }
    }

    /// <inheritdoc cref="InLibrary{T}(string, Func{T})"/>
    public static IEnumerable<Grid> InLibrary(string what, IEnumerable<Grid> grids)
    {
        using var walk = grids.GetEnumerator();
        while (InLibrary(what, walk.MoveNext))
        {
            yield return walk.Current;
        }
    }

    /// <summary>The fault without the file's name.</summary>
    public override string ToString() => Place is null ? Message : $"{Place}: {Message}";

    public string In(string path) => Place is null ? $"{path}: {Message}" : $"{path}, {Place}: {Message}";

    public BadFileException Within(string? outer) =>
        string.IsNullOrEmpty(outer) ? this : new(Message, Place is null ? outer : $"{outer}, {Place}");
}
