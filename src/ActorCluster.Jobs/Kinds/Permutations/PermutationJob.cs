using ActorCluster.Statistics;

namespace ActorCluster.Jobs;

/// <summary>
/// Cuts a request for permutations into runs. Each run is stored under its own key, and where one ends does not depend on how
/// many permutations were asked for. So asking for more finds all the whole runs that are done.
/// </summary>
public static class PermutationJob
{
    // A run is one batch at first, and later this share of all before it, which keeps a million permutations to few runs.
    private const int Growth = 64;

    /// <param name="plan">The one that the request names.</param>
    /// <exception cref="InputException">The request is out of range.</exception>
    public static JobSpec Spec(PermutationRequest request, PermutationPlan plan)
    {
        if (request.Permutations is < 1 or > ModelOptions.MostPermutations)
        {
            throw new InputException($"--permutations must be from 1 to the limit of {ModelOptions.MostPermutations:N0}.");
        }

        List<Measure> runs = [];
        for (int first = 0, count; first < request.Permutations; first += count)
        {
            count = Math.Min(plan.Batch * Math.Max(1, first / plan.Batch / Growth), request.Permutations - first);
            runs.Add(new PermutationRun
            {
                Seed = request.Seed,
                First = first,
                Count = count,
                Seconds = plan.Seconds,
                Pieces = ((count - 1) / plan.Batch) + 1,
            });
        }

        return JobSpec.OfBlob(request.Plan, runs);
    }

    /// <summary>Each family's draws in the runs that are stored so far. Empty if there are none.</summary>
    public static IReadOnlyList<NullDraws> Draws(IReadOnlyList<MeasureResult?[]> stored) =>
        DrawBytes.Join(stored.Single().OfType<MeasureResult>().Select(run => run.Data));
}
