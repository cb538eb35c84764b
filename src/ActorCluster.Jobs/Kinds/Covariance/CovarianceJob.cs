using System.Runtime.InteropServices;
using System.Text.Json;
using ActorCluster.Networks;

namespace ActorCluster.Jobs;

/// <summary>The null of structural covariance: shuffle the groups, and build and measure their networks again.</summary>
public sealed class CovarianceJob
{
    private const double UnitNanoseconds = 5e8;
    private const int MostNumbersInUnit = 100_000;
    private const long MostNumbers = 200_000_000;

    private readonly Study study;
    private readonly AnalysisOptions analysis;
    private readonly GroupResiduals residuals;
    private readonly int values;
    private readonly JobPlan plan;

    /// <param name="study">The groups' networks.</param>
    /// <param name="values">How many <see cref="NetworkValue"/>s one network has.</param>
    public CovarianceJob(Study study, AnalysisOptions analysis, GroupResiduals residuals, int values)
    {
        // Names and paths decide nothing, so they stay out of the key and off a cluster.
        this.study = study with
        {
            Networks = [.. study.Networks.Select((network, index) => network with { Name = $"{index}", File = "" })],
            Decisions = [],
            Warnings = [],
        };
        this.analysis = analysis with { Methods = [analysis.Methods[0]], Cutoffs = [] };
        this.residuals = residuals;
        this.values = values;
        plan = new JobPlan(new Submission(this.study, this.analysis));
    }

    private int NumbersInDraw => values * study.Networks.Length;

    /// <summary>Stores its input, and cuts it so that asking for more permutations finds the earlier ones done.</summary>
    /// <exception cref="InputException">The draws would not fit in memory.</exception>
    public JobSpec Spec(int permutations, IStudyStore store)
    {
        if ((long)permutations * NumbersInDraw > MostNumbers || NumbersInDraw > MostNumbersInUnit)
        {
            throw new InputException(
                $"{permutations:N0} permutations of {NumbersInDraw:N0} values pass the limit of {MostNumbers:N0} in all, or of "
                + $"{MostNumbersInUnit:N0} in each. Ask for fewer --permutations, --metrics or --costs, or leave out --nodal.");
        }

        double each = (study.Networks.Length * plan.Spec.Costs.Sum()) + (0.2 * study.Pairs * residuals.Groups.Length);
        int batch = (int)Math.Clamp(Math.Min(UnitNanoseconds / each, MostNumbersInUnit / NumbersInDraw), 1, 250);
        var runs = Enumerable.Range(0, permutations).Chunk(batch)
            .Select(numbers => new ShuffledGroups { First = numbers[0], Count = numbers.Length, Each = each });
        return JobSpec.OfBlob(store.PutBlob(ToBytes()), runs);
    }

    /// <summary>The draws of the runs that are stored, one for each permutation.</summary>
    public List<ReadOnlyMemory<double>> Draws(IEnumerable<MeasureResult?> runs) =>
    [
        .. from run in runs.OfType<MeasureResult>()
           from draw in Enumerable.Range(0, run.Samples)
           select run.Values.AsMemory().Slice(draw * NumbersInDraw, NumbersInDraw),
    ];

    /// <summary>Every value of each group's network in one permutation.</summary>
    public double[] Draw(int permutation, CancellationToken cancellation) =>
    [
        .. residuals.Networks(residuals.Shuffle(analysis.Seed, permutation)).SelectMany(network =>
            Measure(network, cancellation)?.Select(each => each.Value) ?? Enumerable.Repeat(double.NaN, values)),
    ];

    /// <exception cref="InvalidDataException">They are no such job.</exception>
    internal static CovarianceJob FromBytes(byte[] bytes)
    {
        try
        {
            var stored = JsonSerializer.Deserialize<Stored>(bytes, CostintJson.Options)!;
            double[] residuals = MemoryMarshal.Cast<byte, double>(stored.Residuals).ToArray();
            return new CovarianceJob(
                stored.Study, stored.Analysis, new GroupResiduals(residuals, stored.Groups, stored.Sites), stored.Values);
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            throw new InvalidDataException($"These bytes hold no study of structural covariance. {error.Message}", error);
        }
    }

    private byte[] ToBytes()
    {
        byte[] bytes = MemoryMarshal.AsBytes(residuals.Values.AsSpan()).ToArray();
        return JsonSerializer.SerializeToUtf8Bytes(
            new Stored(study, analysis, bytes, residuals.Groups, residuals.Sites, values), CostintJson.Options);
    }

    /// <summary>Null if it has too few edges for a domain, as a shuffled group may where negative ones are dropped.</summary>
    internal IEnumerable<NetworkValue>? Measure(ConnectivityMatrix network, CancellationToken cancellation)
    {
        var weighting = study.Weighting;
        var input = LoadedInput.Of(network, weighting);
        if (input.Ranked(0).Edges < study.Domains.Max(domain => domain.Levels.Last))
        {
            return null;
        }

        double total = 0;
        foreach (double value in network.Values)
        {
            total += weighting.Standardize(value);
        }

        var result = plan.Assemble(study.Networks[0], input.MeasureAll(plan.Spec, cancellation));
        return NetworkValue.Of(result, total / study.Pairs, study, analysis);
    }

    private sealed record Stored(Study Study, AnalysisOptions Analysis, byte[] Residuals, int[] Groups, int[] Sites, int Values);
}
