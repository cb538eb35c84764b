using ActorCluster.Formats;

namespace ActorCluster.Workflows;

/// <summary>A protocol, with what its writer should know of it.</summary>
/// <param name="Sites">In the order of their names.</param>
public sealed record ProtocolDraft(
    Protocol Protocol,
    ImmutableArray<SiteLoss> Sites,
    ImmutableArray<DroppedRegion> Dropped,
    ImmutableArray<string> Decisions,
    ImmutableArray<string> Warnings);

/// <summary>Makes one protocol from the coverage of all sites.</summary>
public static class ProtocolWorkflow
{
    /// <summary>Reads coverage files, which name their sites, and writes the protocol.</summary>
    public static ProtocolDraft Run(ProtocolRequest request, IReadOnlyList<string> coverageFiles, string path)
    {
        Check(request);
        Protocol.CheckPath(path);
        var draft = Build(request, CoverageFile.ReadAll(coverageFiles));
        draft.Protocol.Write(path);
        return draft;
    }

    /// <summary>Refuses what no coverage could make a protocol of, before any site is asked.</summary>
    /// <exception cref="InputException">An option is out of range, or needs the networks.</exception>
    /// <exception cref="Statistics.ModelException">The model cannot be read.</exception>
    public static void Check(ProtocolRequest request)
    {
        request.WithoutPaths().Check();
        if (request.Input.Systems == StudySystems.Detect)
        {
            throw FrameRegions.CannotDetect();
        }
    }

    /// <summary>The same sites give the same protocol in any order. It reads no file but the request's regions.</summary>
    /// <exception cref="InputException">The sites do not go together, or cannot answer the request.</exception>
    public static ProtocolDraft Build(ProtocolRequest request, IEnumerable<(string Site, Coverage Coverage)> sites)
    {
        Check(request);
        var sorted = sites.OrderBy(each => each.Site, NaturalOrder.Instance).ToList();
        var pooled = new PooledFrame(request.Input, sorted);
        var (frame, decisions, regionWarnings) = FrameRegions.Name(pooled.Frame, request.Input);
        List<string> warnings = [.. pooled.Warnings, .. regionWarnings];
        var protocol = Protocol.Of(request, frame, sorted, warnings);
        return new ProtocolDraft(protocol, pooled.Losses, pooled.Dropped, decisions, [.. warnings]);
    }
}
