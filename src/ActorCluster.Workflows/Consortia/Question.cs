using System.Text.Json;
using System.Text.Json.Serialization;
using ActorCluster.Client;
using ActorCluster.Statistics;

namespace ActorCluster.Workflows;

/// <summary>The lead's <c>--regions</c> file, which the hub needs to name the protocol's regions and systems.</summary>
public sealed record AttachedRegions(string Extension, byte[] Content);

/// <summary>What a consortium asks: the options and the model. It is fixed from the start, and every site is shown it.</summary>
public sealed record Question(int QuestionVersion, ProtocolRequest Request, AttachedRegions? Regions)
{
    private const int Version = 1;

    private static readonly JsonSerializerOptions Strict = new(CostintJson.Options)
    {
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        WriteIndented = true,
    };

    /// <exception cref="InputException">No consortium could answer it.</exception>
    /// <exception cref="ModelException">Sums cannot carry its model.</exception>
    public static Question Of(ProtocolRequest request)
    {
        var question = new Question(Version, request.WithoutPaths(), Attach(request.Input.RegionsFile));
        question.Check();
        return question;
    }

    /// <summary>It comes from somebody else, so it is held to all that a protocol is.</summary>
    /// <exception cref="InputException">It is damaged, names a file, or passes a limit.</exception>
    public static Question Parse(byte[] bytes)
    {
        try
        {
            var question = JsonSerializer.Deserialize<Question>(bytes, Strict) ?? throw new JsonException("It is empty.");
            question.Check();
            return question;
        }
        catch (Exception error) when (error is JsonException or ModelException or InvalidOperationException)
        {
            throw new InputException(
                $"The consortium's question cannot be read: {error.Message} All should use costint {ApiPaths.Version} or later.");
        }
    }

    public byte[] ToBytes() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Strict), (byte)'\n'];

    public bool IsAskedBy(Protocol protocol) => protocol.Request().ToBytes().AsSpan().SequenceEqual(Request.ToBytes());

    /// <summary>The protocol that <c>costint protocol</c> would write from these sites' coverage files.</summary>
    /// <exception cref="InputException">They do not go together.</exception>
    public Protocol Settle(IEnumerable<(string Site, byte[] Coverage)> sites)
    {
        using var scratch = new ScratchFolder();
        var request = Request;
        if (Regions is not null)
        {
            string path = scratch[$"regions{Regions.Extension}"];
            File.WriteAllBytes(path, Regions.Content);
            request = request with { Input = request.Input with { RegionsFile = path } };
        }

        return ProtocolWorkflow.Build(request, sites.Select(each => (each.Site, CoverageFile.Parse(each.Coverage, each.Site))))
            .Protocol;
    }

    private static AttachedRegions? Attach(string? path)
    {
        if (path is null)
        {
            return null;
        }

        if (new FileInfo(path) is not { Exists: true, Length: <= HubPaths.MostDocumentBytes / 4 })
        {
            throw new InputException($"--regions: {path} is missing, or is too large to be a table of regions.");
        }

        return new AttachedRegions(Path.GetExtension(path), File.ReadAllBytes(path));
    }

    private void Check()
    {
        if (QuestionVersion != Version)
        {
            throw new InputException($"The consortium's question has format version {QuestionVersion}. Upgrade costint.");
        }

        if (Regions is { Extension: var extension } && !extension.TrimStart('.').All(char.IsAsciiLetterOrDigit))
        {
            throw new InputException("The name of the --regions file must end in a plain extension, such as .csv.");
        }

        if (Request.Model is not { } model)
        {
            throw new InputException("A consortium's sums are for one model. Give it with --model.");
        }

        if (model.Permutations > 0)
        {
            throw new InputException("--permutations needs every subject's row, which no site sends. Leave it out.");
        }

        Request.Check();
        ProtocolWorkflow.Check(Request);
        _ = new SumsModel(model);
    }
}
