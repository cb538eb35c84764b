using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ActorCluster.Jobs;
using Google.Protobuf;

namespace ActorCluster.Cluster;

/// <summary>A job as it is stored. Its id is a hash of its inputs and options, so submitting again finds the same job.</summary>
internal sealed record JobRecord(string Id, JobSpec Spec, byte[] SpecBytes, byte[]? SubmissionBytes)
{
    public string Owner { get; private init; } = User.Admin.Name;

    /// <summary>What the store must have, keeps until the job is deleted, and deletes with it. A local run holds none.</summary>
    public IReadOnlyList<string> HeldBlobs { get; init; } = [];

    /// <summary>A local run needs no more than this, since it reads its study anew each time.</summary>
    public static JobRecord Of(JobSpec spec)
    {
        byte[] bytes = spec.ToWire().ToByteArray();
        return new JobRecord(IdOf(bytes), spec, bytes, null);
    }

    /// <summary>Keeps names and covariates too, so that anyone can fetch the tables. Other names make another job.</summary>
    public static JobRecord Of(Submission submission)
    {
        var job = Of(new JobPlan(submission).Spec);
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(submission, CostintJson.Options);
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Fastest))
        {
            packer.Write(json);
        }

        return job with
        {
            Id = IdOf([.. SHA256.HashData(job.SpecBytes), .. SHA256.HashData(json)]),
            SubmissionBytes = packed.ToArray(),
            HeldBlobs = [.. job.Spec.Inputs],
        };
    }

    /// <summary>The same computing, under an id that is this user's alone.</summary>
    public JobRecord OwnedBy(User user) =>
        user.Name == Owner ? this : this with { Id = IdOf(Encoding.UTF8.GetBytes($"{Id} {user.Name}")), Owner = user.Name };

    public static Submission ReadSubmission(byte[] packed)
    {
        using var json = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<Submission>(json, CostintJson.Options)!;
    }

    private static string IdOf(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 8);
}
