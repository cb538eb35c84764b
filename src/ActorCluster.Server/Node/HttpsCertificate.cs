using System.Net.Security;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.Logging;

namespace ActorCluster.Server;

/// <summary>A node's certificate for HTTPS. Each new connection gets the one that its files now hold.</summary>
internal sealed partial class HttpsCertificate
{
    private readonly HttpsFiles files;
    private readonly ILogger log;
    private readonly Lock loading = new();
    private SslStreamCertificateContext current;
    private string? seen;

    /// <exception cref="InputException">The files cannot be read.</exception>
    public HttpsCertificate(HttpsFiles files, ILoggerFactory logs)
    {
        this.files = files;
        log = logs.CreateLogger("costint.http");
        seen = Fingerprint();
        current = Load();
    }

    public TlsHandshakeCallbackOptions Handshake => new()
    {
        OnConnection = _ => ValueTask.FromResult(new SslServerAuthenticationOptions { ServerCertificateContext = Latest() }),
    };

    [LoggerMessage(LogLevel.Warning, "The certificate's files have changed, but the earlier one stays in use. {Reason}")]
    private static partial void NotRenewed(ILogger log, string reason);

    [LoggerMessage(LogLevel.Information, "Serving the renewed certificate, which ends on {End:yyyy-MM-dd}.")]
    private static partial void Renewed(ILogger log, DateTime end);

    private SslStreamCertificateContext Latest()
    {
        lock (loading)
        {
            string? found = Fingerprint();
            if (found != seen)
            {
                seen = found;
                Reload();
            }

            return current;
        }
    }

    // A renewal replaces the two files one after the other, and in between they do not match.
    private void Reload()
    {
        try
        {
            current = Load();
            Renewed(log, current.TargetCertificate.NotAfter);
        }
        catch (InputException error)
        {
            NotRenewed(log, error.Message);
        }
    }

    private SslStreamCertificateContext Load() => SslStreamCertificateContext.Create(
        Pem.Identity(files.CertificateFile, files.KeyFile),
        Pem.Certificates("--https-cert", files.CertificateFile),
        offline: true);

    // Of the content, since Kubernetes renews a secret by swapping a link, which leaves the files' own times alone.
    private string? Fingerprint()
    {
        try
        {
            return Sha256.Of([.. File.ReadAllBytes(files.CertificateFile), .. File.ReadAllBytes(files.KeyFile)]);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
