namespace ActorCluster.Results;

/// <summary>A result folder or an export that is merged, and its name in the tables.</summary>
public sealed record MergeSource(string Name, ResultFolder Folder, SumsExport? Sums = null)
{
    public ExportKind Kind => Sums is not null ? ExportKind.Sums : Folder.HasNetworks ? ExportKind.Rows : ExportKind.Estimates;

    public static MergeSource Of(string name, SumsExport sums) => new(name, sums.AsFolder(), sums);

    /// <summary>Sums go by their sites' own names if those tell them apart. All else goes by its folder's.</summary>
    /// <exception cref="InputException">It lists every folder that is damaged, or holds something else.</exception>
    public static List<MergeSource> Open(IReadOnlyList<string> folders)
    {
        var sources = InputException.Gather(folders.Zip(Folders.ShortNames(folders)), each => SumsExport.IsIn(each.First)
            ? Of(each.Second, SumsExport.Open(each.First))
            : new MergeSource(each.Second, ResultFolder.Open(each.First)));
        bool areNamed = sources.Select(source => source.Sums?.Sums.Site).OfType<string>().Distinct().Count() == sources.Count;
        return areNamed ? sources.ConvertAll(source => source with { Name = source.Sums!.Sums.Site! }) : sources;
    }

    /// <summary>Two sums or estimates that share one of these are of the same scans.</summary>
    internal IEnumerable<string> Fingerprints()
    {
        // Older exports have none of their own, but the same rows give the same numbers.
        object numbers = Sums is { Sums: var sums }
            ? sums.Outcomes.Where(outcome => outcome.IsWhole).Select(outcome => outcome.Sums.Sums.FirstOrDefault())
            : Folder.Run.Model!.Estimates;
        return (Folder.Run.Model!.Fingerprint ?? []).Append(SharedJson.Hash(SharedJson.ToBytes(numbers))).Distinct();
    }

    /// <summary>Of rows, only the covariates that are there to be modelled: an export's, or a protocol's.</summary>
    internal IEnumerable<CovariateScale> Scales()
    {
        if (Kind != ExportKind.Rows)
        {
            return Folder.Run.Model!.Scales ?? [];
        }

        var model = Folder.Run.Protocol?.Model;
        var codes = new ModelOptions { Model = "network", Na = model?.Na ?? [] };
        var table = CovariateTable.Of(Folder.Study, Folder.Networks, codes);
        var columns = model is not null ? Agreement.ColumnsOf(model)
            : Folder.Run.Kind == FolderKind.Export ? Folder.Study.CovariateNames : [];
        return CovariateScale.Of(table.Frame, columns.Where(column => !table.NamesSubjects(column)));
    }
}
