namespace EcgReservoir.Streaming;

/// <summary>A beat, and its R peak in input samples before that was rounded.</summary>
internal readonly record struct PlacedBeat(Beat Beat, double Position);
