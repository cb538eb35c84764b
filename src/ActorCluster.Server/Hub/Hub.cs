using ActorCluster.Cluster;
using ActorCluster.Workflows;
using Microsoft.AspNetCore.Http;

namespace ActorCluster.Server;

/// <summary>
/// The consortia as routes see them: an objection becomes a refusal, and whoever finds that all coverage is in settles the
/// protocol. So a node that dies before it has done that leaves nothing undone.
/// </summary>
internal sealed class Hub(HostSlot slot) : IDisposable
{
    private const int LongestObstacle = 4000;
    private readonly SemaphoreSlim settling = new(1);

    public PartialUploads Uploads => Consortia.Uploads;

    private IConsortiumHost Consortia => slot.Host.Consortia;

    public void Dispose() => settling.Dispose();

    /// <summary>Every consortium that can be read, the newest first.</summary>
    public async Task<List<(string Name, ConsortiumState State)>> ListAsync(CancellationToken cancellation)
    {
        var names = await Consortia.ListAsync();
        var answers = await Task.WhenAll(names.Select(name => Consortia.LookAsync(name, null, cancellation)));
        return [.. names.Zip(answers, (name, answer) => (name, answer.State)).Where(each => each.State.Question is not null)];
    }

    public async Task<ConsortiumState> LookAsync(string name, SiteCaller? caller, CancellationToken cancellation)
    {
        var state = Accepted(await Consortia.LookAsync(name, caller, cancellation));
        return state.IsReadyForProtocol ? await SettleAsync(name, cancellation) : state;
    }

    public async Task ChangeAsync(
        string name, SiteCaller? caller, ConsortiumEvent change, byte[]? file, CancellationToken cancellation) =>
        Accepted(await Consortia.ProposeAsync(name, caller, change, file, cancellation));

    public async Task DeleteAsync(string name, CancellationToken cancellation) =>
        Accepted(await Consortia.DeleteAsync(name, cancellation));

    /// <summary>The question or the protocol, which never change.</summary>
    public async Task<byte[]> ReadOwnAsync(string name, string hash, string what) =>
        await Consortia.ReadAsync(name, null, hash) ?? throw new RefusalException(
            StatusCodes.Status500InternalServerError,
            $"The hub's copy of the {what} of {name} is damaged. The sums that it holds can still be fetched. For other sites to "
            + "join, the lead must restore the database, or open the consortium anew.");

    public async Task<Question> QuestionAsync(string name, ConsortiumState state) =>
        Question.Parse(await ReadOwnAsync(name, state.Question!, "question"));

    /// <summary>Null if the site has just replaced or withdrawn it, or it is damaged. Then the site is awaited again.</summary>
    public async Task<byte[]?> ReadAsync(string name, string site, string hash)
    {
        byte[]? file = await Consortia.ReadAsync(name, site, hash);
        if (file is null)
        {
            await ChangeAsync(name, null, new FileLost(site, hash), null, CancellationToken.None);
        }

        return file;
    }

    private static ConsortiumState Accepted(ConsortiumAnswer answer)
    {
        if (answer.Objection is not { } objection)
        {
            return answer.State;
        }

        int status = objection.Kind switch
        {
            ObjectionKind.NotAdmitted => StatusCodes.Status401Unauthorized,
            ObjectionKind.NotFound => StatusCodes.Status404NotFound,
            ObjectionKind.Invalid => StatusCodes.Status400BadRequest,
            ObjectionKind.Conflict => StatusCodes.Status409Conflict,
            ObjectionKind.Passing => StatusCodes.Status503ServiceUnavailable,
            _ => StatusCodes.Status500InternalServerError,
        };
        throw new RefusalException(status, objection.Reason);
    }

    private async Task<ConsortiumState> SettleAsync(string name, CancellationToken cancellation)
    {
        await settling.WaitAsync(cancellation);
        try
        {
            while (true)
            {
                var state = Accepted(await Consortia.LookAsync(name, null, cancellation));
                if (!state.IsReadyForProtocol)
                {
                    return state;
                }

                // A conflict means that a site's coverage has changed meanwhile, or that another node was quicker.
                var (change, file) = await DraftAsync(name, state);
                var answer = await Consortia.ProposeAsync(name, null, change, file, cancellation);
                if (answer.Objection?.Kind != ObjectionKind.Conflict)
                {
                    return Accepted(answer);
                }
            }
        }
        finally
        {
            settling.Release();
        }
    }

    private async Task<(ConsortiumEvent Change, byte[]? File)> DraftAsync(string name, ConsortiumState state)
    {
        var question = await QuestionAsync(name, state);
        List<(string, byte[])> coverage = [];
        foreach (var site in state.Founders)
        {
            // A file that is lost changes the basis, so whatever is drafted without it will be a conflict.
            coverage.Add((site.Name, await ReadAsync(name, site.Name, site.Coverage!) ?? []));
        }

        try
        {
            byte[] protocol = await slot.OffPool(_ => question.Settle(coverage).ToBytes());
            return (new ProtocolSettled(state.Basis, Sha256.Of(protocol)), protocol);
        }
        catch (Exception error) when (error is not (HostUnavailableException or IOException))
        {
            // Whatever a site's file has caused, the lead must still be able to look, and to go on without it.
            string cause = error.Message[..Math.Min(error.Message.Length, LongestObstacle)];
            string reason = $"The sites' coverage gives no protocol. {cause} "
                + "A site may send again, or 'costint consortium go NAME --without SITE' leaves it out.";
            return (new ProtocolFailed(state.Basis, reason), null);
        }
    }
}
