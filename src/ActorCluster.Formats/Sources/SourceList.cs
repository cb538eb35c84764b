namespace ActorCluster.Formats;

/// <summary>Turns the inputs of a command into its files, in order.</summary>
internal static class SourceList
{
    /// <exception cref="InputException">A folder or manifest is faulty. All such are listed.</exception>
    public static List<Source> Of(InputOptions options, Findings findings)
    {
        var sources = new List<Source>();
        var problems = new List<string>();
        foreach (string input in options.Inputs)
        {
            try
            {
                sources.AddRange(Wildcards.Expand(input).SelectMany(path => SourcesOf(path, options, findings)));
            }
            catch (InputException error)
            {
                problems.AddRange(error.Problems);
            }

            BadFileException.Naming(input, () => InputLimits.CheckNetworks(sources.Count));
        }

        if (options.Match is not null && problems.Count == 0 && !sources.Exists(source => source.WasFound))
        {
            findings.Warn("--match had no effect, since no input is a folder.");
        }

        RepeatedScans.RefuseSeveralAtlases(sources, options.Match);
        return problems.Count > 0 ? throw new InputException(problems)
            : sources.Count > 0 ? sources : throw new InputException("There is no input. Name a file, a folder or a manifest.");
    }

    private static List<Source> SourcesOf(string input, InputOptions options, Findings findings) =>
        input.Length == 0 ? throw new InputException("An input is empty. Name a file, a folder or a manifest.")
        : Directory.Exists(input) ? BadFileException.Naming(input, () => InFolder(input, options, findings))
        : Manifest.IsOne(input) ? Manifest.Read(input, findings)
        : [new Source(input)];

    private static List<Source> InFolder(string folder, InputOptions options, Findings findings)
    {
        var search = new FolderSearch(options);
        try
        {
            search.Search(folder);
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            throw new BadFileException($"it cannot be searched. {error.Message}");
        }

        string sidecars = Wording.List(search.Sidecars.Select(path => Path.GetFileName(path)), 3);
        if (search.Found.Count == 0)
        {
            throw new BadFileException(options.Match is not null
                ? $"no network file in it matches '{options.Match}'. "
                    + "The pattern is for the file's name alone, such as '*_timeseries.tsv'."
                : $"it holds no network file{(sidecars.Length > 0 ? $", only {sidecars}" : "")}. "
                    + "Name another folder, or the files.");
        }

        if (search.Sidecars.Count > 0)
        {
            var kinds = search.Sidecars.Select(path => Path.GetFileName(path))
                .Select(name => name.Contains('_') ? $"*{name[name.LastIndexOf('_')..]}" : name);
            findings.Decide(
                $"Skipped {Wording.Count(search.Sidecars.Count, "sidecar file")}: {Wording.List(kinds.Distinct(), 5)}.");
        }

        return search.Found.ConvertAll(path => new Source(path) { WasFound = true });
    }
}
