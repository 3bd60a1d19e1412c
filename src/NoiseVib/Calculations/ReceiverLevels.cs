using NoiseVib.Equipment;
using NoiseVib.Noise;
using NoiseVib.Vibration;

namespace NoiseVib.Calculations;

/// <summary>The levels at a named receiver in one phase. Either is null where the phase has no such machine.</summary>
internal sealed record ReceiverLevels(Phase Phase, Receiver Receiver, NoiseLevels? Noise, VibrationLevels? Vibration);
