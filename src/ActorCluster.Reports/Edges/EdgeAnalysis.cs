using ActorCluster.Formats;
using ActorCluster.Statistics;

namespace ActorCluster.Reports;

/// <summary>The model for each edge, and the folder for the results.</summary>
public sealed record EdgeRequest(ModelOptions Options, string Folder)
{
    public const decimal DefaultMinPresence = 0.8m;

    /// <summary>The share of networks in which an edge must be present.</summary>
    public decimal MinPresence { get; init; } = DefaultMinPresence;

    /// <summary>The words that followed <c>costint</c>, for the record.</summary>
    public ImmutableArray<string> Command { get; init; } = [];
}

/// <summary>
/// Statistical parametric networks: a model fitted to every edge, and the edges that stand out in each level of a term.
/// </summary>
public static class EdgeAnalysis
{
    /// <summary>Refuses, before the study is read, a formula that cannot be read or a folder with a file in the way.</summary>
    public static void Check(EdgeRequest request)
    {
        var (options, folder) = request;
        Formula.Parse(options.Model).FindTerm(options.Term);
        if (File.Exists(folder))
        {
            throw new InputException($"{folder} is a file. Give a folder to --out.");
        }

        _ = EdgeRecord.Read(folder);
        if (Array.Find([EdgeTables.Differential, EdgeTables.Mean], table => table.IsForeignIn(folder)) is { } foreign)
        {
            throw new InputException(
                $"{foreign.In(folder)} is not a result table, and would be overwritten. Choose another --out.");
        }
    }

    /// <summary>
    /// Writes edges.csv, mean_edges.csv, edges.json and the BrainNet files: all of them or, if anything fails, none.
    /// </summary>
    public static EdgeRecord Run(Study study, IStudyStore store, EdgeRequest request, CancellationToken cancellation)
    {
        Check(request);
        var (options, minPresence) = (request.Options, request.MinPresence);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads ?? -1, CancellationToken = cancellation };
        var prepared = StudyModel.Of(study, options);
        var (model, term) = (prepared.Model, prepared.Term);
        StudyNetwork[] networks = [.. model.Rows.Select(row => study.Networks[prepared.Origins[row]])];
        using var values = new EdgeValues(study.Regions.Length, networks.Length);
        Parallel.For(0, networks.Length, parallel, index =>
        {
            var stored = MatrixBlob.Decode(store.GetBlob(networks[index].MatrixHash!));
            values.Put(index, stored.Select(study.RegionOrders[networks[index].RegionOrder].AsSpan()), study.Weighting);
        });

        var kept = Present(values, minPresence);
        var fits = DifferentialNetworks.Fit(model, values, kept, parallel);
        if (fits.Tested == 0)
        {
            throw new ModelException($"The model cannot be fitted to any edge. {Unfitted(study, fits)}");
        }

        var levels = model.Levels(term);
        var means = new MeanNetworks(values, kept, cancellation);
        using var tables = new EdgeTables(request.Folder, study.Regions);
        var record = new EdgeRecord
        {
            Format = EdgeRecord.CurrentFormat,
            Command = request.Command,
            Simulated = SimulatedStudy.Made(networks),
            Model = options.Model,
            Term = term,
            Where = options.Where,
            Na = options.Na,
            MinPresence = minPresence,
            Scale = EdgeValues.ScaleOf(study.Weighting),
            Networks = networks.Length,
            EdgesTested = fits.Tested,
            Differential = [.. fits.Terms.Select(tests => tables.Add(tests, networks.Length))],
            Mean =
            [
                .. from level in levels
                   let members = level.Rows.Select(row => model.Rows.BinarySearch(row))
                   select tables.Add(level.Level, level.Rows.Length, means.Of(members)),
            ],
            NodeFile = tables.AddNodes(),
            Decisions = [.. study.Decisions, .. Decisions(values, kept, fits, minPresence, levels.Count == 0 ? term : null)],
            Warnings = [.. study.Warnings, .. prepared.Warnings, .. Warnings(study, values, kept, fits)],
            Excluded =
            [
                .. from network in study.Networks
                   where network.Exclusion is not null
                   select new ExcludedNetwork(network.Name, network.Exclusion!),
            ],
            DroppedRegions = study.DroppedRegions,
            Regions = study.Regions,
        };
        cancellation.ThrowIfCancellationRequested();
        tables.Commit(record);
        return record;
    }

    private static bool[] Present(EdgeValues values, decimal share)
    {
        int least = Math.Max(1, (int)Math.Ceiling(share * values.Networks));
        int most = Enumerable.Range(0, values.Pairs).Max(values.Presence);
        return most >= least ? [.. Enumerable.Range(0, values.Pairs).Select(pair => values.Presence(pair) >= least)]
            : throw new InputException(
                $"No edge is present in {least:N0} of the {values.Networks:N0} networks. "
                + $"The commonest is in {most:N0}: lower --min-presence.");
    }

    private static IEnumerable<string> Decisions(
        EdgeValues values, bool[] kept, DifferentialNetworks fits, decimal minPresence, string? numericTerm)
    {
        if (kept.Count(keep => !keep) is > 0 and int rare)
        {
            yield return $"Edges skipped as present in under {(double)(minPresence * 100)}% of the networks (--min-presence): "
                + $"{rare:N0} of {kept.Length:N0}.";
        }

        if (Enumerable.Range(0, kept.Length).Any(pair => kept[pair] && values.Presence(pair) < values.Networks))
        {
            yield return "Where a network lacks an edge that is tested, its value is 0.";
        }

        if (fits.Singular > 0)
        {
            yield return $"Edges whose fit is singular, with a variance of zero: {fits.Singular:N0}. Their tests stand.";
        }

        if (numericTerm is not null)
        {
            yield return $"There is no mean network, since '{numericTerm}' has no levels. Name a factor in --term.";
        }
    }

    private static IEnumerable<string> Warnings(Study study, EdgeValues values, bool[] kept, DifferentialNetworks fits)
    {
        if (values.Infinite > 0)
        {
            yield return $"Values left out as infinite, as the Fisher z of a correlation of ±1 is: {values.Infinite:N0}. "
                + "Look for regions that are copies of each other.";
        }

        if (kept.Count(keep => keep) - fits.Tested is > 0 and int skipped)
        {
            yield return $"Edges skipped because the model cannot be fitted to them: {skipped:N0}. {Unfitted(study, fits)}";
        }

        if (fits.NotConverged > 0)
        {
            yield return $"Edges whose fit did not converge: {fits.NotConverged:N0}. Try fewer random terms.";
        }
    }

    private static string Unfitted(Study study, DifferentialNetworks fits)
    {
        var (pair, reason) = fits.FirstUnfitted!.Value;
        var (_, a, b) = EdgeTables.PairsOf(study.Regions).ElementAt(pair);
        return $"The first is between {a} and {b}. {reason}";
    }
}
