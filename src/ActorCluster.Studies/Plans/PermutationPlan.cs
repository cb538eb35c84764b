using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Statistics;

namespace ActorCluster.Studies;

/// <summary>The first permutations of a stored plan.</summary>
/// <param name="Plan">The hash of a <see cref="PermutationPlan"/>.</param>
/// <param name="Seed">Chooses the arrangements.</param>
/// <param name="Permutations">How many.</param>
public sealed record PermutationRequest(string Plan, long Seed, int Permutations);

/// <summary>One family of outcomes, as stored blobs.</summary>
/// <param name="Test">The hash of its <see cref="PermutationTest"/>.</param>
/// <param name="Outcomes">Its size, and what is kept of each permutation.</param>
/// <param name="Blocks">The hashes of its <see cref="OutcomeBlock"/>s.</param>
public sealed record StoredFamily(string Test, OutcomeFamily Outcomes, ImmutableArray<string> Blocks);

/// <summary>
/// All that one command permutes, whatever the seed and the number of permutations. It is stored as a blob too, so its hash
/// stands for every value that decides a result.
/// </summary>
/// <param name="Families">Each is permuted by the same numbered arrangements of its test.</param>
/// <param name="Batch">The permutations that are worked out together.</param>
/// <param name="Seconds">Roughly how long one takes, over all families.</param>
public sealed partial record PermutationPlan(ImmutableArray<StoredFamily> Families, int Batch, double Seconds)
{
    /// <summary>The hashes of the tests and blocks that it names.</summary>
    [JsonIgnore]
    public IEnumerable<string> Blobs => Families.SelectMany(family => family.Blocks.Prepend(family.Test)).Distinct();

    /// <exception cref="InputException">The bytes are no plan, or one past the limits.</exception>
    public static PermutationPlan Parse(byte[] bytes)
    {
        PermutationPlan? plan;
        try
        {
            plan = JsonSerializer.Deserialize(bytes, PlanContext.Default.PermutationPlan);
        }
        catch (JsonException)
        {
            plan = null;
        }

        if (plan is not { Families.IsDefaultOrEmpty: false, Batch: > 0, Seconds: >= 0 } || !plan.Families.All(plan.Allows))
        {
            throw new InputException("This is not a plan of permutations that this version of costint can run.");
        }

        return plan;
    }

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, PlanContext.Default.PermutationPlan);

    private bool Allows(StoredFamily family) =>
        family is { Blocks.IsDefault: false, Outcomes: { Size: > 0, Regions: >= 0 and <= InputLimits.Regions } outcomes }
        && outcomes.Size <= OutcomeFamily.OfEdges(InputLimits.Regions, 0).Size
        && (outcomes.Regions == 0 || outcomes == OutcomeFamily.OfEdges(outcomes.Regions, outcomes.Threshold))
        && Batch <= outcomes.LargestBatch;

    [JsonSourceGenerationOptions(
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        IgnoreReadOnlyProperties = true,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
    [JsonSerializable(typeof(PermutationPlan))]
    private sealed partial class PlanContext : JsonSerializerContext;
}
