using System.Diagnostics;
using System.Net;
using System.Security.Authentication;
using System.Text.Json;

namespace ActorCluster.Client;

/// <summary>The failures that one request has met, and what to tell the user of them.</summary>
/// <param name="authorityOption">The option that names a private authority.</param>
/// <param name="hasConnected">Whether an earlier request reached a node.</param>
internal sealed class Outage(string authorityOption, bool hasConnected)
{
    private const int TriesAtBadAnswers = 4;

    private readonly Stopwatch clock = new();
    private int badAnswers;
    private bool hasAnswer;

    public TimeSpan Duration => clock.Elapsed;

    public string Reason { get; private set; } = "";

    public bool HasWarned { get; set; }

    /// <summary>Nodes keep answering, and in a way that waiting is unlikely to change.</summary>
    public bool IsPermanent => badAnswers >= TriesAtBadAnswers;

    /// <summary>Whether another try, or another node, may do better.</summary>
    public static bool IsRetried(Exception? fault) =>
        fault is HttpRequestException or IOException or JsonException or OperationCanceledException;

    public void Add(Uri node, Exception fault)
    {
        clock.Start();
        badAnswers += IsBadAnswer(fault) ? 1 : 0;

        // What one node has said explains more than another's silence.
        bool isAnswer = IsBadAnswer(fault) || fault is HttpRequestException { StatusCode: not null };
        if (isAnswer || !hasAnswer)
        {
            Reason = $"{node}: {Explain(fault)}";
            hasAnswer = isAnswer;
        }
    }

    private bool IsBadAnswer(Exception fault) => fault switch
    {
        ProxyException => false,
        HttpRequestException { HttpRequestError: HttpRequestError.ProxyTunnelError, StatusCode: { } status } =>
            !Refusal.IsTemporary(status),

        // A proxy that restarts may show a certificate of its own for a while.
        HttpRequestException { InnerException: AuthenticationException } => !hasConnected,
        _ => fault is JsonException or HttpRequestException { StatusCode: HttpStatusCode.InternalServerError },
    };

    private string Explain(Exception fault) => fault switch
    {
        OperationCanceledException => "It did not answer in time.",
        JsonException =>
            $"Its answer is not what costint {ApiPaths.Version} expects. Check the address and the node's version.",
        HttpRequestException { InnerException: AuthenticationException tls } =>
            $"HTTPS failed. {tls.Message.TrimEnd('.')}. Check that the node serves HTTPS under this name, "
                + $"and give {authorityOption} FILE if a private authority signed its certificate.",
        HttpRequestException { HttpRequestError: HttpRequestError.ProxyTunnelError, StatusCode: { } status } =>
            $"The proxy in HTTPS_PROXY answered {(int)status}. If that lasts, ask its administrator to allow this address.",
        _ => $"{fault.GetBaseException().Message.TrimEnd('.')}.",
    };
}
