using System.Text;

namespace ActorCluster.Results;

/// <summary>
/// The one way in which files enter or leave a user's folder. They change together, at the commit, and only if every file that
/// is replaced or deleted is costint's own.
/// </summary>
public sealed class FolderUpdate(string folder) : IDisposable
{
    private readonly List<(OwnFile Kind, StagedFile File)> staged = [];
    private readonly List<CsvTableWriter> tables = [];
    private readonly List<OwnFile> outdated = [];

    /// <summary>What has been staged so far.</summary>
    public ImmutableArray<string> Names => [.. staged.Select(file => file.Kind.Name)];

    /// <summary>Refuses, before any work, what a commit of these files would refuse.</summary>
    /// <exception cref="InputException">A file of the user's is in the way, or another program has one open.</exception>
    public static void Check(string folder, params IEnumerable<OwnFile> written)
    {
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Give a folder to --out.");
        }

        List<string> problems = [.. written.Select(file => WhyNotReplace(folder, file)).OfType<string>().Distinct()];
        if (problems.Count > 0)
        {
            throw new InputException(problems);
        }
    }

    /// <summary>Writes one file whole or not at all, and leaves it untouched if it is the same.</summary>
    public static void Replace(string folder, OwnFile file, string text)
    {
        Check(folder, file);
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        if (File.Exists(file.In(folder)) && File.ReadAllBytes(file.In(folder)).AsSpan().SequenceEqual(bytes))
        {
            return;
        }

        using var update = new FolderUpdate(folder);
        update.Add(file).Write(bytes);
        update.Commit();
    }

    /// <summary>Stages a file. The stream is unbuffered, and is the update's to close.</summary>
    public Stream Add(OwnFile file) => Stage(file).Stream;

    /// <summary>Stages a table with its header, which ends with the covariates.</summary>
    public CsvTableWriter AddTable(ResultTable table, params ImmutableArray<string> covariates)
    {
        tables.Add(new CsvTableWriter(Stage(table), [.. table.AllColumns, .. table.HeadersOf(covariates)]));
        return tables[^1];
    }

    /// <summary>Stages a text file, and closes it at once.</summary>
    public void AddLines(OwnFile kind, IEnumerable<string> lines)
    {
        var file = Stage(kind);
        using (var writer = new StreamWriter(file.Stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" })
        {
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        }

        file.Seal();
    }

    /// <summary>At the commit, deletes those of these files that are ours and that nothing staged replaces.</summary>
    public void Remove(params IEnumerable<OwnFile> files) => outdated.AddRange(files);

    /// <summary>Ends the tables, and gives each one's SHA-256 by its <see cref="ResultTable.Stem"/>, for their record.</summary>
    public IReadOnlyDictionary<string, string> SealTables()
    {
        SortedDictionary<string, string> hashes = new(StringComparer.Ordinal);
        tables.ForEach(table => hashes[Path.GetFileNameWithoutExtension(table.File.Path)] = table.Seal());
        return hashes;
    }

    /// <summary>
    /// Puts the files in place in the order of staging. A record goes last: its draft then tells readers of a commit that was
    /// killed halfway.
    /// </summary>
    public void Commit()
    {
        SealTables();
        staged.ForEach(file => file.File.Seal());
        var unreplaced = outdated.ExceptBy(Names, file => file.Name).ToList();
        var doomed = unreplaced.FindAll(file => file.IsOursIn(folder));
        Check(folder, [.. staged.Select(file => file.Kind), .. doomed]);
        doomed.ForEach(file => File.Delete(file.In(folder)));
        unreplaced.Select(file => StagedFile.DraftOf(file.In(folder))).Where(File.Exists).ToList().ForEach(File.Delete);
        staged.ForEach(file => file.File.Commit());
    }

    public void Dispose()
    {
        tables.ForEach(table => table.Dispose());
        staged.ForEach(file => file.File.Dispose());
    }

    /// <summary>Whether a sealed table differs from the one that it will replace.</summary>
    internal bool ChangesTables() => tables.Exists(table => table.File.ChangesTarget());

    private static string? WhyNotReplace(string folder, OwnFile file)
    {
        string path = file.In(folder);
        if (Path.GetDirectoryName(path) is { } parent && File.Exists(parent))
        {
            return $"{parent} is a file, and costint needs a folder of that name. Move it away, or choose another {file.Option}.";
        }

        if (File.Exists(path) && WhyHeld(path) is { } reason)
        {
            return $"{path} cannot be replaced: {reason} Close it in the program that has it open, and try again.";
        }

        return file.IsForeignIn(folder)
            ? $"{path} is not as costint wrote it, and would be overwritten. Move it away, or choose another {file.Option}."
            : null;
    }

    // Windows cannot replace a file that a spreadsheet has open. A virus scanner holds one too, but only for a moment.
    private static string? WhyHeld(string path)
    {
        try
        {
            var access = OperatingSystem.IsWindows() ? FileAccess.ReadWrite : FileAccess.Read;
            SharedFiles.Patiently(() => File.OpenHandle(path, FileMode.Open, access, FileShare.None)).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message;
        }
    }

    private StagedFile Stage(OwnFile kind)
    {
        staged.Add((kind, new StagedFile(kind.In(folder))));
        return staged[^1].File;
    }
}
