;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; What the System menu can do to a window.

(defun top-level-window (window)
  "WINDOW, or the frame it is in, that lies directly on the screen. NIL for a screen."
  (loop while (and window (sheet-superior window))
        when (null (sheet-superior (sheet-superior window))) return window
        do (setq window (sheet-superior window))))

(defun call-on-top-window (command window)
  (if (top-level-window window)
      (reporting-errors ("the System menu")
        (funcall command (top-level-window window)))
    (send mouse-sheet :beep)))

(defun move-window (window)
  (when (mouse-set-window-position window)
    (show-window window)))

(defun reshape-window (window)
  (when (mouse-set-window-size window)
    (show-window window)))

(defun expand-window (window)
  "Grows WINDOW until it meets the other exposed windows: first sideways, then up and down."
  (let ((others (remq window (sheet-exposed-inferiors (sheet-superior window)))))
    (multiple-value-bind (left top right bottom) (send window :edges)
      (multiple-value-bind (new-left new-top new-right new-bottom) (send (sheet-superior window) :inside-edges)
        (dolist (other others)
          (multiple-value-bind (other-left other-top other-right other-bottom) (send other :edges)
            (when (and (< other-top bottom) (< top other-bottom))
              (when (<= other-right left) (setq new-left (max new-left other-right)))
              (when (>= other-left right) (setq new-right (min new-right other-left))))))
        (dolist (other others)
          (multiple-value-bind (other-left other-top other-right other-bottom) (send other :edges)
            (when (and (< other-left new-right) (< new-left other-right))
              (when (<= other-bottom top) (setq new-top (max new-top other-bottom)))
              (when (>= other-top bottom) (setq new-bottom (min new-bottom other-top))))))
        (send window :set-edges new-left new-top new-right new-bottom))))
  (show-window window))

(defun refresh-window (window)
  (send window :refresh))

(defun bury-window (window)
  (send window :bury))

(defun window-title (window)
  (or (send window :name-for-selection) (send window :name)))

(defun kill-window (window)
  (when (mouse-y-or-n-p (format nil "Kill ~A" (window-title window)))
    (send window :kill)))

(defun window-process (window)
  (or (send window :send-if-handles :process)
      (send (send window :ultimate-selection-substitute) :send-if-handles :process)
      (ferror nil "~A has no process." (window-title window))))

(defun reset-window-process (window)
  (let ((process (window-process window)))
    (when (mouse-y-or-n-p (format nil "Reset the process of ~A" (window-title window)))
      (send process :reset))))

(defun arrest-window-process (window)
  (send (window-process window) :arrest-reason))

(defun unarrest-window-process (window)
  (send (window-process window) :revoke-arrest-reason))

;;; Attributes

(defconst *window-attributes*
  '((:label-string :set-label "Label" :string)
            (:more-p :set-more-p "More processing" :boolean)
    (:reverse-video-p :set-reverse-video-p "Reverse video" :boolean)
    (:vsp :set-vsp "Pixels between lines" :number)
    (:deexposed-typein-action :set-deexposed-typein-action "Input while deexposed"
     :assoc (("Wait" . :normal) ("Notify" . :notify)))
    (:deexposed-typeout-action :set-deexposed-typeout-action "Output while deexposed"
     :assoc (("Wait" . :normal) ("Notify" . :notify) ("Expose" . :expose) ("Permit" . :permit) ("Error" . :error)))
    (:priority :set-priority "Priority" :number-or-nil)
    (:save-bits :set-save-bits "Save bits" :boolean))
  "What Attributes offers: operations to get and set each one, then its name and type.")

(defun edit-window-attributes (window)
  "Lets the user change those of *WINDOW-ATTRIBUTES* that WINDOW has."
  (let* ((attributes (subset #'(lambda (attribute) (operation-handled-p window (second attribute)))
                             *window-attributes*))
         (old-values (loop for (getter) in attributes collect (send window getter)))
         (new-values (copylist old-values)))
    (when (confirm-variable-values (loop for (nil nil . name-and-type) in attributes
                                         for place on new-values
                                         collect (cons (locf (car place)) name-and-type))
                                   (format nil "Attributes of ~A" (window-title window)))
      (loop for (nil setter) in attributes
            for old in old-values
            for new in new-values
            unless (equal old new)
              do (send window setter new)))))
