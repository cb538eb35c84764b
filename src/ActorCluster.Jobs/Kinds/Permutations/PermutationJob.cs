using ActorCluster.Analysis;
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

    /// <param name="planBytes">The blob that the request names, or null if it is not stored.</param>
    /// <exception cref="InputException">The request is out of range, or names no stored plan.</exception>
    public static JobSpec Spec(PermutationRequest request, byte[]? planBytes)
    {
        if (request.Permutations is < 1 or > ModelOptions.MostPermutations)
        {
            throw new InputException($"--permutations must be from 1 to the limit of {ModelOptions.MostPermutations:N0}.");
        }

        var plan = PermutationPlan.Parse(
            planBytes ?? throw new InputException("The plan of these permutations is not stored. Run the same command again."));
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

        return JobSpec.OfBlobs(request.Plan, runs, plan.Blobs);
    }

    /// <summary>Each family's draws in the runs that are stored so far. Empty if there are none.</summary>
    public static IReadOnlyList<NullDraws> Draws(IEnumerable<MeasureResult?> runs) =>
        DrawBytes.Join(runs.OfType<MeasureResult>().Select(run => run.Data));
}
