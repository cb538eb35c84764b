using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Client;

/// <summary>A job of any kind that is not a study's tables: every measure on every input.</summary>
/// <param name="Measures">The fields of each, which only its kind reads.</param>
public sealed record WorkRequest(
    Weighting Weighting,
    ImmutableArray<ImmutableArray<int>> RegionOrders,
    ImmutableArray<JobNetwork> Inputs,
    ImmutableArray<Dictionary<string, string>> Measures)
{
    public static WorkRequest Of(JobSpec spec) => new(
        spec.Weighting, spec.RegionOrders, spec.Networks, [.. spec.Measures.Select(each => each.ToFields().ToDictionary())]);

    /// <exception cref="InputException">It contradicts itself, or this version has no such kind of work.</exception>
    public JobSpec ToSpec()
    {
        try
        {
            var measures = ImmutableArray.CreateRange(Measures, fields => Measure.From(new Fields(fields ?? [])));
            if (Inputs.IsEmpty || measures.IsEmpty || measures.Any(measure => measure.Pieces < 1)
                || Inputs.Any(input => input.RegionOrder < 0 || input.RegionOrder >= RegionOrders.Length))
            {
                throw new InvalidDataException("It needs inputs, each with one of its region_orders, and measures with pieces.");
            }

            return new JobSpec(Weighting, RegionOrders, Inputs, measures);
        }
        catch (Exception error) when (error is InvalidDataException or FormatException or OverflowException or ArgumentException)
        {
            throw new InputException($"The work cannot be read. {error.Message}");
        }
    }
}
