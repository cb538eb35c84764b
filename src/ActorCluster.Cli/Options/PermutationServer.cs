using System.CommandLine;

namespace ActorCluster.Cli;

/// <summary><c>--server</c>, for the commands that have nothing but permutations to give a cluster.</summary>
internal static class PermutationServer
{
    /// <summary>Null without <c>--server</c>.</summary>
    public static ServerConnection? ReadForPermutations(this ServerOptionSet server, ParseResult parsed, ModelOptions options)
    {
        if (parsed.GetResult("--server") is not null && options.Permutations == 0)
        {
            throw new InputException("--server spreads permutations over a cluster. Add --permutations, or leave it out.");
        }

        return server.Read(parsed);
    }
}
