using System.Net.Security;
using System.Security.Cryptography.X509Certificates;

namespace ActorCluster.Client;

/// <summary>Trusts some authorities in place of the system's. Each may be a root, or an intermediate one.</summary>
internal static class PrivateAuthority
{
    public static void Trust(SslClientAuthenticationOptions tls, X509Certificate2Collection authorities)
    {
        tls.CertificateChainPolicy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck, // A private authority seldom publishes a list.
        };
        tls.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        tls.CertificateChainPolicy.ExtraStore.AddRange(authorities);
        tls.RemoteCertificateValidationCallback = (_, _, chain, errors) => errors == SslPolicyErrors.None
            || (errors == SslPolicyErrors.RemoteCertificateChainErrors && PassesThrough(chain!, authorities));
    }

    // The framework anchors a chain only at a root. This accepts one whose sole fault lies above a trusted certificate.
    private static bool PassesThrough(X509Chain chain, X509Certificate2Collection authorities) =>
        chain.ChainStatus.All(fault => fault.Status is X509ChainStatusFlags.PartialChain or X509ChainStatusFlags.UntrustedRoot)
        && chain.ChainElements.Any(
            link => authorities.Any(trusted => trusted.RawDataMemory.Span.SequenceEqual(link.Certificate.RawDataMemory.Span)));
}
