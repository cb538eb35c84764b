using System.Net;
using System.Net.Http.Headers;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Polly;
using Polly.Retry;

namespace ActorCluster.Client;

/// <summary>
/// Carries requests to whichever of a cluster's nodes answers. Every route is safe to repeat, so a request that meets a fault
/// goes to the next node, and round again. For one caller at a time.
/// </summary>
public sealed class ServerConnection : IDisposable
{
    private static readonly ResiliencePipeline Retries = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = round => ValueTask.FromResult(Outage.IsRetried(round.Outcome.Exception)),
            MaxRetryAttempts = int.MaxValue,
            BackoffType = DelayBackoffType.Linear,
            Delay = TimeSpan.FromMilliseconds(100),
            MaxDelay = TimeSpan.FromSeconds(1),
            DelayGenerator = round => ValueTask.FromResult((round.Outcome.Exception as ProxyException)?.RetryAfter),
        })
        .Build();

    private readonly ImmutableArray<Uri> urls;
    private readonly Action<string> warn;
    private readonly string authorityOption;
    private readonly HttpClient http;
    private int current;
    private bool contacted;

    /// <param name="urls">Nodes of one cluster, as <see cref="ParseUrl"/> gives them.</param>
    /// <param name="authorityFile">PEM certificates to trust for HTTPS in place of the system's.</param>
    /// <param name="warn">Told of a token that will travel in clear, and of waits.</param>
    /// <param name="authorityOption">The option by which the user gives that file.</param>
    public ServerConnection(
        IEnumerable<Uri> urls, string? token, string? authorityFile, Action<string> warn, string authorityOption = "--server-ca")
    {
        this.urls = [.. urls];
        this.warn = warn;
        this.authorityOption = authorityOption;
        bool isLocal = this.urls.Any(url => Addresses.IsLoopback(url.Host));
        bool isProxied = !isLocal && !HttpClient.DefaultProxy.IsBypassed(this.urls[0]);
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseProxy = !isLocal,

            // A proxy that inspects traffic can be slow to connect. Haste helps only where there is another node to try.
            ConnectTimeout = TimeSpan.FromSeconds(isProxied || this.urls.Length == 1 ? 60 : 5),
        };
        if (authorityFile is not null)
        {
            PrivateAuthority.Trust(handler.SslOptions, Pem.Certificates(authorityOption, authorityFile));
        }

        http = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        http.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        foreach (var url in this.urls.Where(url => token is not null && url.Scheme == "http" && !Addresses.IsLoopback(url.Host)))
        {
            warn($"{url} is plain HTTP off loopback, so the token and the data travel in clear. Use https:// or a tunnel.");
        }
    }

    /// <summary>How long to wait for a cluster that has answered before.</summary>
    public TimeSpan RetryFor { get; set; } = TimeSpan.FromMinutes(5);

    /// <summary>Waits for ever, even for a first answer, as a site does for its hub.</summary>
    public bool RetriesForever { get; init; }

    /// <summary>How long to wait for a first answer. Short, since a wrong URL is likelier than a restart.</summary>
    internal TimeSpan RetryFirstFor { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>
    /// How long a node may send nothing before it counts as frozen. One that has data to store gets six times that.
    /// </summary>
    public TimeSpan IdleTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>Reads a node's address. A bare HOST:PORT means HTTP.</summary>
    /// <exception cref="FormatException">It is none.</exception>
    public static Uri ParseUrl(string text)
    {
        if (!Uri.TryCreate(text.Contains("://") ? text : $"http://{text}", UriKind.Absolute, out var url)
            || url.Scheme is not ("http" or "https"))
        {
            throw new FormatException($"'{text}' is not a node's URL. Write one like http://127.0.0.1:8080.");
        }

        if (url.UserInfo.Length + url.Query.Length > 0)
        {
            throw new FormatException($"A node's URL takes no user, password or query. Put the token in {AccessToken.Variable}.");
        }

        return new Uri(url.GetLeftPart(UriPartial.Path));
    }

    public void Dispose() => http.Dispose();

    internal Task<T> CallAsync<T>(HttpMethod method, string path, Payload? body, CancellationToken cancellation) => RetryAsync(
        async () =>
        {
            using var reply = await OpenAsync(method, path, body, cancellation);
            return reply.Response.StatusCode == HttpStatusCode.NoContent ? default!
                : await JsonSerializer.DeserializeAsync<T>(reply.Body, CostintJson.Options, cancellation)
                    ?? throw new JsonException();
        },
        cancellation);

    /// <summary>For a request whose answer has nothing to read.</summary>
    internal Task SendAsync(HttpMethod method, string path, Payload? body, CancellationToken cancellation) => RetryAsync(
        async () =>
        {
            using var reply = await OpenAsync(method, path, body, cancellation);
            return true;
        },
        cancellation);

    internal Task<byte[]> DownloadAsync(string path, int mostBytes, CancellationToken cancellation) => RetryAsync(
        async () =>
        {
            using var reply = await OpenAsync(HttpMethod.Get, path, null, cancellation);
            return await reply.Body.ReadAtMostAsync(mostBytes, cancellation)
                ?? throw new InputException($"{urls[current]} sent more than the limit of {mostBytes:N0} bytes for {path}.");
        },
        cancellation);

    /// <summary>
    /// Items without end: the caller stops when it has the last, and a stream that ends sooner is opened again.
    /// </summary>
    internal async IAsyncEnumerable<T> StreamAsync<T>(
        Func<string> path,
        Func<Stream, CancellationToken, IAsyncEnumerable<T>> parse,
        [EnumeratorCancellation] CancellationToken cancellation)
    {
        IAsyncEnumerator<T>? items = null;
        try
        {
            while (true)
            {
                yield return await RetryAsync(NextAsync, cancellation);
            }
        }
        finally
        {
            await (items?.DisposeAsync() ?? default);
        }

        async Task<T> NextAsync()
        {
            // An iterator that has thrown or ended has closed its reply.
            var reading = items ?? ReadOnceAsync().GetAsyncEnumerator(cancellation);
            items = null;
            if (!await reading.MoveNextAsync())
            {
                throw new IOException("The answer was cut off.");
            }

            items = reading;
            return items.Current;
        }

        async IAsyncEnumerable<T> ReadOnceAsync()
        {
            using var reply = await OpenAsync(HttpMethod.Get, path(), null, cancellation);
            await foreach (var item in parse(reply.Body, cancellation))
            {
                yield return item;
            }
        }
    }

    private async Task<T> RetryAsync<T>(Func<Task<T>> attempt, CancellationToken cancellation)
    {
        var outage = new Outage(authorityOption, hasConnected: contacted);
        return await Retries.ExecuteAsync(_ => TryEachNodeAsync(attempt, outage, cancellation), cancellation);
    }

    private async ValueTask<T> TryEachNodeAsync<T>(Func<Task<T>> attempt, Outage outage, CancellationToken cancellation)
    {
        for (int left = urls.Length - 1; ; left--)
        {
            try
            {
                return await attempt();
            }
            catch (Exception fault) when (Outage.IsRetried(fault))
            {
                cancellation.ThrowIfCancellationRequested();
                outage.Add(urls[current], fault);
                current = (current + 1) % urls.Length;
                if (left == 0)
                {
                    GiveUpOrWarn(outage, fault);
                    throw;
                }
            }
        }
    }

    private void GiveUpOrWarn(Outage outage, Exception fault)
    {
        if (outage.IsPermanent)
        {
            throw new ServerException(outage.Reason, fault);
        }

        if (!RetriesForever && outage.Duration >= (contacted ? RetryFor : RetryFirstFor))
        {
            string cause = contacted
                ? $"The cluster has been away for {outage.Duration.TotalSeconds:0} s. Its jobs are saved: "
                    + "run the same command when it is back."
                : $"No node answers at {string.Join(" or ", urls)}. Check the address, http or https, "
                    + "and that 'costint node' runs there.";
            throw new ServerException($"{cause} {outage.Reason}", fault);
        }

        if ((contacted || RetriesForever) && !outage.HasWarned && outage.Duration > RetryFor / 100)
        {
            outage.HasWarned = true;
            string limit = RetriesForever ? "until it is back" : $"for up to {RetryFor.TotalSeconds:0} s";
            warn($"{outage.Reason} Trying again {limit}.");
        }
    }

    private async Task<Reply> OpenAsync(HttpMethod method, string path, Payload? body, CancellationToken cancellation)
    {
        var silence = method == HttpMethod.Get ? IdleTimeout : 6 * IdleTimeout;
        var watchdog = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        watchdog.CancelAfter(silence);
        using var request = new HttpRequestMessage(method, urls[current].AbsoluteUri.TrimEnd('/') + ApiPaths.Root + path);
        if (body is not null)
        {
            request.Content = new StreamContent(new WatchedStream(new MemoryStream(body.Bytes), watchdog, silence));
            request.Content.Headers.ContentType = body.Type;
            request.Headers.ExpectContinue = true; // So that a refusal arrives as words, not as a broken pipe.
        }

        HttpResponseMessage? response = null;
        try
        {
            response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, watchdog.Token);
            contacted |= response.IsSuccessStatusCode || Refusal.IsFromNode(response);
            if (!response.IsSuccessStatusCode)
            {
                throw await Refusal.ReadAsync(urls[current], response, watchdog.Token);
            }

            var answer = await response.Content.ReadAsStreamAsync(cancellation);
            return new Reply(response, new WatchedStream(answer, watchdog, silence), watchdog);
        }
        catch
        {
            response?.Dispose();
            watchdog.Dispose();
            throw;
        }
    }

    private sealed record Reply(HttpResponseMessage Response, Stream Body, CancellationTokenSource Watchdog) : IDisposable
    {
        public void Dispose()
        {
            Response.Dispose();
            Watchdog.Dispose();
        }
    }
}
