namespace ActorCluster.Formats;

/// <summary>A table that lists a study's files in its <c>file</c> column.</summary>
internal static class Manifest
{
    private const string FileColumn = "file";

    public static bool IsOne(string path)
    {
        try
        {
            // A pipe has no length, and could not be read a second time.
            var file = new FileInfo(path);
            if ((file.ResolveLinkTarget(returnFinalTarget: true) ?? file) is not FileInfo { Exists: true, Length: > 0 }
                || !MentionsFile(path))
            {
                return false;
            }

            using var table = TableReader.Open(path, FileColumn);
            return table.IndexOf(FileColumn) >= 0 && table.IndexOf("Sub-brick") < 0;
        }
        catch (Exception error) when (error is InputException or BadFileException or IOException)
        {
            // Reading it as a network will say what is wrong.
            return false;
        }
    }

    /// <exception cref="InputException">The table is faulty.</exception>
    public static List<Source> Read(string path, Findings findings)
    {
        using var table = TableReader.Open(path, FileColumn);
        int file = table.Require(FileColumn), network = table.IndexOf("network"), events = table.IndexOf("events");
        var covariates = Covariates.ColumnsOf(table.Columns, path)
            .Where(column => column != file && column != network && column != events).ToList();
        string folder = Path.GetDirectoryName(path) ?? "";
        var sources = new List<Source>();
        var problems = new List<string>();
        foreach (var row in table.Rows())
        {
            BadFileException.Naming(path, () => InputLimits.CheckNetworks(sources.Count + 1));
            if (row[file].Length == 0)
            {
                problems.Add($"{path}, line {row.Line}, column {file + 1}: the row names no file. Give one, or remove the row.");
            }

            sources.Add(new Source(Resolve(folder, row[file]))
            {
                Name = network >= 0 && row[network].Length > 0 ? row[network] : null,
                Events = events >= 0 && !CellText.IsMissing(row[events]) ? Resolve(folder, row[events]) : null,
                Cells = covariates.ConvertAll(column => (table.Columns[column], row[column])),
            });
        }

        if (table.CommentLines.Count > 0)
        {
            findings.Decide(
                $"Skipped the manifest's comments, in line {Wording.List(table.CommentLines.Select(line => $"{line}"))}.");
        }

        return problems.Count > 0 ? throw new InputException(problems)
            : sources.Count > 0 ? sources
                : throw new InputException($"{path}: the manifest lists no file. Add a row for each network.");
    }

    /// <summary>A quick look that spares most network files from being read as a table.</summary>
    private static bool MentionsFile(string path)
    {
        using var content = InputFile.Open(path);
        var head = InputFile.Head(content, stackalloc byte[1 << 14]);
        return head is [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..] ? content.Length < 1 << 23
            : TextFile.Keywords(head).Contains(FileColumn, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A path typed on Windows may have backslashes, a drive and any letter case. macOS writes accents apart.</summary>
    private static string Resolve(string folder, string cell)
    {
        string path = Path.Combine(folder, cell.Replace('\\', '/'));
        if (cell.Length == 0 || cell.Contains('\0') || File.Exists(path))
        {
            return path;
        }

        string[] parts = cell.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
        bool foreign = cell is [_, ':', '\\' or '/', ..] or ['\\', '\\', ..];
        var tails = foreign ? Enumerable.Range(1, Math.Max(0, parts.Length - 1)).Select(first => parts[first..]) : [parts];
        return tails.Select(tail => cell[0] == '/' ? null : FindInAnyCase(folder, tail))
            .FirstOrDefault(found => found is not null)
            ?? (foreign ? cell : path);
    }

    private static string? FindInAnyCase(string folder, string[] parts)
    {
        foreach (string part in parts)
        {
            string here = folder.Length == 0 ? "." : folder, exact = Path.Join(folder, part);
            if (Path.Exists(exact))
            {
                folder = exact;
            }
            else if (Directory.Exists(here) && Directory.GetFileSystemEntries(here).Where(path =>
                Accents.Compose(Path.GetFileName(path)).Equals(part, StringComparison.OrdinalIgnoreCase)).ToList() is [var only])
            {
                folder = Path.Join(folder, Path.GetFileName(only));
            }
            else
            {
                return null;
            }
        }

        return folder;
    }
}
