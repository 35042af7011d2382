using System.Buffers;
using System.IO.Hashing;
using MemoryPack;
using RadioNet.World.Observations;

namespace RadioNet.Results;

/// <summary>
/// A hash of every observation and MAC count, in their canonical order. Log events, what <c>output</c> asks to keep,
/// and what only serves to explain an error are left out.
/// </summary>
internal sealed class Fingerprint
{
    private readonly XxHash128 _hash = new();
    private readonly ArrayBufferWriter<byte> _bytes = new();

    public string Value => Convert.ToHexStringLower(_hash.GetCurrentHash());

    public void Add(Epoch epoch)
    {
        foreach (var observation in epoch.Observations)
        {
            if (observation is not (ReceivedSamples or LogEntry or FirstReport or SyncClaim))
            {
                Append(observation);
            }
        }

        Append(epoch.Mac);
        if (epoch.Deliveries.HasMissesOrRoutes)
        {
            Append(epoch.Deliveries);
        }
    }

    private void Append<T>(T value)
    {
        _bytes.ResetWrittenCount();
        MemoryPackSerializer.Serialize(_bytes, value);
        _hash.Append(_bytes.WrittenSpan);
    }
}
