using ActorCluster.Jobs;

namespace ActorCluster.Results;

/// <summary>An export with every network's results, and only the covariates that are named.</summary>
internal static class RowsExport
{
    public static ExportListing Write(ResultFolder source, ExportRequest request, CancellationToken cancellation)
    {
        var study = source.Study;
        int[] columns = [.. request.Keep.Select(name => ColumnOf(source, name)).Distinct().Order()];
        ImmutableArray<string> covariates = [.. columns.Select(column => study.CovariateNames[column])];
        ImmutableArray<StudyNetwork> networks =
            [.. study.Networks.Zip(NamesOf(study), (network, name) => Disclosure.Shared(network, name, study, columns))];
        if (request.Pseudonymize)
        {
            var pseudonyms = new Pseudonyms(source.Path);
            networks = [.. pseudonyms.Apply(study, networks, covariates)];
            pseudonyms.Save();
        }

        var results = source.Results().Select((result, index) =>
        {
            cancellation.ThrowIfCancellationRequested();
            string? failure = result.Failure is null ? null : Disclosure.WithheldReason;
            result = result with { Network = networks[index], Failure = failure };
            return request.Nodal ? result : WithoutRegions(result);
        });

        // Rows in the order of the site's files would give the names back.
        results = request.Pseudonymize ? results.OrderBy(result => result.Network.Name, StringComparer.Ordinal) : results;
        var run = Export.RecordOf(source, FolderKind.Export);
        int sparsest = study.Networks.Select(network => network.Name).ToList().IndexOf(study.SparsestNetwork!);
        run = run with
        {
            Part = source.Run.Part,
            Analysis = run.Analysis with { Nodal = run.Analysis.Nodal && request.Nodal },
            Study = run.Study with
            {
                RegionOrders = [[.. Enumerable.Range(0, study.Regions.Length)]],
                CovariateNames = covariates,
                Networks = request.Pseudonymize ? [.. networks.OrderBy(each => each.Name, StringComparer.Ordinal)] : networks,
                SparsestNetwork = sparsest < 0 ? null : networks[sparsest].Name,
            },
        };
        return ListingOf(ResultWriter.Write(request.Target, run, results, mostHeldBytes: 0).Results.Run, source, request);
    }

    public static NetworkResult WithoutRegions(NetworkResult result) => result with
    {
        Integrals = [.. result.Integrals.Select(
            integral => integral with { NodalEstimates = [], NodalErrors = [], NodalAtEqualNoise = [] })],
        Regional = [],
        Systems = [.. result.Systems.Where(system => system.Metric == StudySystems.Density)],
    };

    private static ExportListing ListingOf(RunInfo run, ResultFolder source, ExportRequest request)
    {
        string?[] contents =
        [
            Export.Measured(run),
            $"A row for each of {Wording.Count(run.Networks.Length, "network")}, with its length, strength and every result, "
                + (request.Pseudonymize ? "under a random name." : "under its own name and with a hash of its matrix."),
            run.Analysis.Nodal ? "Each network's value in every region, which can identify a person." : null,
            run.Systems is null ? null : "Each network's values in every system.",
            run.Covariates.IsEmpty ? "No covariate." : $"Each network's {Wording.And(run.Covariates)}.",
            request.Pseudonymize ? "No key to the names: that stays in the result folder." : null,
            "No matrix, path, or reason for an exclusion.",
        ];
        var withheld = source.Study.CovariateNames.Except(run.Covariates).ToList();
        var needed = withheld.Intersect(run.Protocol?.Model is { } model ? Agreement.ColumnsOf(model) : []).ToList();
        string?[] warnings =
        [
            source.Run.Analysis.Nodal && !request.Nodal ? "Regional values stay here. To let them leave, add --nodal." : null,
            needed.Count == 0 ? null : $"The protocol's model needs {Wording.And(needed)}. Name them in --keep to share them.",
        ];
        return ExportListing.Of(contents, withheld, warnings);
    }

    private static int ColumnOf(ResultFolder folder, string name)
    {
        var names = folder.Study.CovariateNames;
        int column = names.IndexOf(name) is >= 0 and var exact ? exact : names.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);
        string choices = names.IsEmpty ? "It has none." : $"Choose from {string.Join(", ", names)}.";
        return column >= 0 ? column : throw new InputException($"--keep: {folder.Path} has no covariate '{name}'. {choices}");
    }

    /// <summary>A name may hold the folders that tell two files apart. A number takes their place.</summary>
    private static IEnumerable<string> NamesOf(Study study)
    {
        static string Last(string name) => name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..];
        var names = new UniqueNames(study.Networks.Select(network => network.Name));
        return study.Networks.Select(network => network.Name).Select(name => Last(name) == name ? name : names.Claim(Last(name)));
    }
}
