;;; -*- Mode: Lisp; Package: COLOR; Base: 10 -*-
;;; The color map, which says what each of the sixteen pixel values looks like.
;;; A change reaches the display whole, with its next frame, so there is never a retrace to wait for.

(defun color-exists-p (&optional screen)
  "True: this machine has a color screen."
  (typep (or screen color-screen) 'tv:color-screen))

(defun screen-color-map (screen)
  "The map of SCREEN, or of the usual color screen if that is NIL."
  (send (or screen color-screen) :color-map))

(defun write-color-map-immediate (slot red green blue &optional screen)
  "Makes the pixel value SLOT look like a mixture of three intensities, each from 0 to 255."
  (check-type slot (integer 0 15))
  (loop with map = (screen-color-map screen)
        for intensity in (list red green blue)
        for index from 0
        do (check-type intensity integer)
           (aset (logand intensity 255) map slot index)))

(defun write-color-map (slot red green blue &optional synchronize screen)
  "Makes the pixel value SLOT look like a mixture of three intensities, each from 0 to 255."
  (declare (ignore synchronize))
  (write-color-map-immediate slot red green blue screen))

(defun read-color-map (slot &optional screen)
  "The red, green and blue intensities of the pixel value SLOT."
  (check-type slot (integer 0 15))
  (let ((map (screen-color-map screen)))
    (values (aref map slot 0) (aref map slot 1) (aref map slot 2))))

(defun blt-color-map (array &optional screen)
  "Sets the whole map from ARRAY, which is 16 by 3."
  (without-interrupts
    (dotimes (slot 16)
      (write-color-map-immediate slot (aref array slot 0) (aref array slot 1) (aref array slot 2) screen))))

(defun fill-color-map (red green blue &optional (start-slot 1) screen)
  "Gives every slot from START-SLOT on the same color."
  (loop for slot from start-slot below 16
        do (write-color-map-immediate slot red green blue screen)))

(defun random-color-map (&optional (start 1) synchronize screen)
  "Gives every slot from START on a color of its own, by chance."
  (loop for slot from start below 16
        do (write-color-map slot (random 256) (random 256) (random 256) synchronize screen)))

(defun spectrum-color-map ()
  "Makes slot 0 black, 1 to 14 the spectrum from red to violet, and 15, which text is drawn in, white."
  (write-color-map 0 0 0 0)
  (write-color-map 15 255 255 255)
  (loop for slot from 1 to 14
        for hue from 0 by 96                    ;Each primary color is 512 from the next.
        do (flet ((near (primary)
                    (tv:clamp 0 (- 512 (abs (- hue primary))) 255)))
             (write-color-map slot (max (near 0) (near 1536)) (near 512) (near 1024)))))

(defun colorize (&optional (delay 4))
  "Changes the colors by chance every DELAY 60ths of a second, until it is aborted."
  (do-forever
    (random-color-map)
    (process-sleep delay)))

(defun colorate (&optional (delay 4) (steps 1000))
  "Makes one pair of slots after another exchange colors in STEPS steps, until it is aborted.
It rests for DELAY 60ths of a second after each exchange."
  (do-forever
    (let* ((slot (1+ (random 15)))
           (other (1+ (mod (+ slot (random 14)) 15)))
           (from (multiple-value-list (read-color-map slot)))
           (to (multiple-value-list (read-color-map other))))
      (flet ((blend (a b step)
               (loop for start in a
                     for end in b
                     collect (+ start (round (* step (- end start)) steps)))))
        (loop for step from 1 to steps
              do (apply #'write-color-map slot (blend from to step))
                 (apply #'write-color-map other (blend to from step))
                 ;; Or the whole exchange would happen between two frames.
                 (when (zerop (mod step 20))
                   (process-sleep 1)))))
    (process-sleep delay)))
