using ActorCluster.Statistics;

namespace ActorCluster.Jobs;

/// <summary>
/// A plan with its tests rebuilt, as the units of one node share it. It keeps the first blocks that it reads. The rest of a
/// large study is read again for each batch, so memory does not grow with it.
/// </summary>
internal sealed class LoadedPlan
{
    private const long MostKeptBytes = 256 << 20;

    private readonly Func<string, byte[]> blob;
    private readonly PermutationPlan plan;
    private readonly Dictionary<string, PermutationTest> tests;
    private readonly Dictionary<string, byte[]> kept = [];
    private long keptBytes;

    public LoadedPlan(Func<string, byte[]> blob, string hash)
    {
        this.blob = blob;
        plan = PermutationPlan.Parse(blob(hash));
        tests = plan.Families.Select(family => family.Test).Distinct()
            .ToDictionary(test => test, test => PermutationTest.FromBytes(blob(test)));
    }

    public int Batch => plan.Batch;

    public IReadOnlyList<NullDraws> Draw(long seed, int first, int count, CancellationToken cancellation) =>
    [
        .. from family in plan.Families
           let test = tests[family.Test]
           select test.Draw(family.Outcomes, family.Blocks.Select(Block).Select(test.Open), seed, first, count, cancellation),
    ];

    private byte[] Block(string hash)
    {
        lock (kept)
        {
            if (kept.TryGetValue(hash, out byte[]? known))
            {
                return known;
            }
        }

        byte[] bytes = blob(hash);
        lock (kept)
        {
            if (keptBytes + bytes.Length <= MostKeptBytes && kept.TryAdd(hash, bytes))
            {
                keptBytes += bytes.Length;
            }
        }

        return bytes;
    }
}
