using ActorCluster.Networks;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>
/// Statistical parametric networks: a model fitted to every edge, and the edges that stand out in each level of a term.
/// </summary>
public static class EdgeAnalysis
{
    /// <param name="matrices">Holds the study's matrices.</param>
    /// <param name="room">Takes every edge's value in every network. The findings' levels read it later.</param>
    /// <exception cref="ModelException">The model cannot be fitted.</exception>
    public static EdgeFindings Run(
        Study study, IStudyStore matrices, IValueStore room, EdgeOptions request, CancellationToken cancellation,
        AnalysisHost? host = null)
    {
        host ??= AnalysisHost.Silent;
        var options = request.Model;
        var domain = request.Costs is { } costs ? study.Domains.Single(each => each.Costs == costs) : null;
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = options.Threads ?? -1, CancellationToken = cancellation };
        var prepared = StudyModel.Of(study, options);
        var (model, term) = (prepared.Model, prepared.Term);
        int[] origins = [.. model.Rows.Select(row => prepared.Origins[row])];
        var networks = Array.ConvertAll(origins, origin => study.Networks[origin]);
        var values = new EdgeValues(study.Regions.Length, networks.Length, room);
        int gathered = 0;
        Parallel.For(0, networks.Length, parallel, index =>
        {
            var stored = MatrixBlob.Decode(matrices.GetBlob(networks[index].MatrixHash!));
            Put(values, index, stored.Select(study.RegionOrders[networks[index].RegionOrder].AsSpan()), study.Weighting, domain);
            host.Progress("gathering", Interlocked.Increment(ref gathered), networks.Length, "networks");
        });

        int[] presence = [.. Enumerable.Range(0, values.Pairs).Select(values.Presence)];
        var kept = domain is null ? Present(presence, values.Networks, request.MinPresence) : Varying(values, domain);
        var families = new PermutedFamilies(host.Engine);
        var family = prepared.Permutation is { } test
            ? families.Add(test, OutcomeFamily.OfEdges(study.Regions.Length, request.Threshold))
            : null;
        var fits = DifferentialNetworks.Fit(model, values, kept, family, parallel, host.Progress);
        RequireTests(study, fits);
        bool hasZeros = domain is null && presence.Where((_, pair) => kept[pair]).Any(count => count < values.Networks);
        var bySystem = new TestTables(parallel, host) { Families = families }
            .OfParts(prepared, SystemEdges.Of(study, origins, values, domain, parallel));
        var permuted = family is null ? null : PermutedEdges.Run(prepared, families, family, cancellation);
        var levels = model.Levels(term);

        // An edge that every level of every network holds has no test, but belongs in each mean network.
        var means = new MeanNetworks(values, domain is null ? kept : [.. kept.Select(_ => true)], cancellation);
        return new EdgeFindings
        {
            Study = study,
            Options = request,
            Term = term,
            Scale = domain is null
                ? EdgeValues.ScaleOf(study.Weighting)
                : $"presence over the costs {OutcomeKey.Of("", domain, study.Pairs).Costs}",
            Networks = networks.Length,
            EdgesTested = fits.Tested,
            Terms = fits.Terms,
            EffectMeaning = model.Describe(term),
            Permuted = permuted,
            SystemTests = bySystem.Rows(term),
            Levels =
            [
                .. from level in levels
                   let members = level.Rows.Select(row => model.Rows.BinarySearch(row))
                   select new EdgeLevel(level.Level, level.Rows.Length, () => means.Of(members)),
            ],
            Decisions = [.. Decisions(hasZeros, kept, fits, request, levels.Count == 0 ? term : null)],
            Warnings =
            [
                .. prepared.Warnings, .. Warnings(study, values.Infinite, kept, fits), .. Unpermuted(fits, family),
                .. families.Warnings,
            ],
        };
    }

    private static void Put(EdgeValues values, int index, ConnectivityMatrix matrix, Weighting weighting, Domain? domain)
    {
        if (domain is null)
        {
            values.Put(index, matrix, weighting);
        }
        else
        {
            values.Put(index, RankedNetwork.Rank(matrix, weighting), domain.Levels);
        }
    }

    private static bool[] Varying(EdgeValues values, Domain domain)
    {
        bool[] kept = [.. Enumerable.Range(0, values.Pairs).Select(values.Varies)];
        if (!kept.Contains(true))
        {
            throw new InputException(
                $"Over the costs {domain.Costs} every network has the same edges, so nothing can differ. Choose other --costs.");
        }

        return kept;
    }

    internal static void RequireTests(Study study, DifferentialNetworks fits)
    {
        if (fits.Tested == 0)
        {
            throw new ModelException($"The model cannot be fitted to any edge. {Unfitted(study, fits)}");
        }
    }

    internal static int LeastPresence(decimal share, int networks) => Math.Max(1, (int)Math.Ceiling(share * networks));

    internal static bool[] Present(int[] presence, int networks, decimal share)
    {
        int least = LeastPresence(share, networks), most = presence.Max();
        if (most < least)
        {
            throw new InputException(
                $"No edge is present in {least:N0} of the {networks:N0} networks. "
                + $"The commonest is in {most:N0}: lower --min-presence.");
        }

        return Array.ConvertAll(presence, count => count >= least);
    }

    internal static IEnumerable<string> Decisions(
        bool hasZeros, bool[] kept, DifferentialNetworks fits, EdgeOptions request, string? numericTerm)
    {
        if (kept.Count(keep => !keep) is > 0 and int rare)
        {
            string reason = request.Costs is null
                ? $"present in under {(double)(request.MinPresence * 100)}% of the networks (--min-presence)"
                : "equally present in every network";
            yield return $"Edges skipped as {reason}: {rare:N0} of {kept.Length:N0}.";
        }

        if (hasZeros)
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

    internal static IEnumerable<string> Warnings(Study study, long infinite, bool[] kept, DifferentialNetworks fits)
    {
        if (infinite > 0)
        {
            yield return $"Values left out as infinite, as the Fisher z of a correlation of ±1 is: {infinite:N0}. "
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

    private static IEnumerable<string> Unpermuted(DifferentialNetworks fits, PermutedFamily? family)
    {
        if (fits.Tested - family?.Heights.Count(double.IsFinite) is > 0 and int incomplete)
        {
            yield return $"Edges that lack a value in some network, and so are in no permutation or component: {incomplete:N0}.";
        }
    }

    private static string Unfitted(Study study, DifferentialNetworks fits)
    {
        var (pair, reason) = fits.FirstUnfitted!.Value;
        var (_, a, b) = EdgeFindings.PairsOf(study.Regions.Length).ElementAt(pair);
        return $"The first is between {study.Regions[a].Name} and {study.Regions[b].Name}. {reason}";
    }
}
