using System.Collections.Concurrent;
using System.Security.Cryptography;
using ActorCluster.Statistics;

namespace ActorCluster.Analysis;

/// <summary>Draws on one thread and in memory.</summary>
internal sealed class PlainEngine : IPermutationEngine, IStudyStore
{
    private readonly ConcurrentDictionary<string, byte[]> blobs = new();

    public IStudyStore Blobs => this;

    public IReadOnlyList<NullDraws> Run(PermutationRequest request, RunningTest running, CancellationToken cancellation)
    {
        var plan = PermutationPlan.Parse(blobs[request.Plan]);
        return
        [
            .. from family in plan.Families
               let test = PermutationTest.FromBytes(blobs[family.Test])
               let blocks = family.Blocks.Select(hash => test.Open(blobs[hash]))
               select NullDraws.Join([.. Enumerable.Range(0, request.Permutations).Chunk(plan.Batch)
                   .Select(batch => test.Draw(family.Outcomes, blocks, request.Seed, batch[0], batch.Length, cancellation))]),
        ];
    }

    public string PutBlob(ReadOnlyMemory<byte> content)
    {
        string hash = Convert.ToHexStringLower(SHA256.HashData(content.Span));
        blobs[hash] = content.ToArray();
        return hash;
    }

    public byte[]? GetBlob(string hash) => blobs.GetValueOrDefault(hash);

    public void PutNote(string key, byte[] note) => blobs[key] = note;

    public byte[]? GetNote(string key) => GetBlob(key);
}
