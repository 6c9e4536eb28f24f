;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Selecting, listing and killing buffers.

(defcom com-select-buffer "Selects a buffer by name, or the previous one. A new name and two Returns make a buffer." ()
  (select-buffer (read-buffer "Select buffer:" (previous-buffer) t)))

(defun rotate-buffers (count)
  "Selects the COUNTth most recent buffer. 1 goes through all of them, and a negative number the other way."
  (let* ((history (buffer-history))
         (size (if (= (abs count) 1) (length history) (min (abs count) (length history))))
         (front (if (> size 1) (firstn size history) (barf "There is no other buffer.")))
         (order (if (or (= count 1) (< count -1))
                    (append (rest front) (list (first front)))
                  (append (last front) (butlast front)))))
    (select-buffer (first order))
    (send *window* :set-history (append order (nthcdr size history))))
  dis-text)

(defcom com-select-previous-buffer
        "Selects the buffer that was selected before. An argument n cycles through the last n."
        ()
  (rotate-buffers (if *numeric-arg-p* *numeric-arg* 2)))

(defvar *default-rotation* 2)

(defcom com-select-default-previous-buffer "Like C-M-L, but without an argument uses the last one it was given." ()
  (rotate-buffers (selectq *numeric-arg-p*
                    ((nil) *default-rotation*)
                    (:sign (- *default-rotation*))
                    (otherwise (setq *default-rotation* *numeric-arg*)))))

(defun buffer-flag (buffer)
  (cond ((send buffer :read-only-p) "≡")
        ((send buffer :modified-p) "*")
        ((and (send buffer :pathname) (not (send buffer :truename))) "+")
        (t " ")))

(defun buffer-version (buffer)
  (and (send buffer :truename) (format nil "(~D)" (send (send buffer :truename) :version))))

(defun buffer-summary (buffer)
  (format nil "~A ~48A ~14A (~A)" (buffer-flag buffer) (send buffer :name)
          (or (buffer-version buffer) (format nil "[~D Line~:P]" (interval-line-count buffer)))
          (get (send buffer :major-mode) 'mode-label)))

(defun unmodify-buffer (buffer)
  (send buffer :not-modified))

(tv:add-typeout-item-type *typeout-item-types* buffer "Select" select-buffer t "Select this buffer.")
(tv:add-typeout-item-type *typeout-item-types* buffer "Save" save-buffer nil "Save this buffer.")
(tv:add-typeout-item-type *typeout-item-types* buffer "Kill" kill-buffer nil "Kill this buffer.")
(tv:add-typeout-item-type *typeout-item-types* buffer "Unmod" unmodify-buffer nil "Mark this buffer as unchanged.")

(defcom com-list-buffers "Lists the buffers. Click on one to select it." (km)
  (format t "~&Buffers in ZWEI:~%  ~48A ~14A Major mode:~2%" "Buffer name:" "File Version:")
  (dolist (buffer (buffer-history))
    (print-item-line 'buffer buffer "~A" (buffer-summary buffer)))
  (format t "~%+ means new file.  * means buffer modified.  ≡ means read-only.~%")
  dis-none)

(defun kill-buffer (buffer)
  "Kills BUFFER, after offering to save it, and asking what to show instead if it is the current one."
  (when (and (send buffer :unsaved-p) (ask-yes-or-no "~A has changes.  Save it first?" (send buffer :name)))
    (save-buffer buffer))
  (let ((successor (and (eq buffer *interval*) (previous-buffer)
                        (read-buffer "Killing the current buffer; select instead:" (previous-buffer) t))))
    (when (eq successor buffer)
      (barf "That is the buffer being killed."))
    (remove-buffer buffer successor))
  dis-text)

(defcom com-kill-buffer "Kills a buffer, by default this one." ()
  (kill-buffer (read-buffer "Kill buffer:" *interval*)))

(defcom com-kill-some-buffers "Offers to kill each buffer." ()
  (dolist (buffer (buffer-history) dis-text)
    (when (ask-y-or-n "~A ~:[is unchanged~;has changes~].  Kill it?" (send buffer :name) (send buffer :modified-p))
      (kill-buffer buffer))))

(defun buffer-choices (buffer)
  (let ((file-p (send buffer :pathname)))
    (list buffer
          (format nil "~A ~A" (buffer-flag buffer) (send buffer :name))
          `((:save ,(and file-p (send buffer :unsaved-p) t)) :kill :not-modified
            ,@(and file-p (mode-on-p 'lisp-mode buffer) '(:compile))))))

(defcom com-kill-or-save-buffers "Offers a table in which to choose the buffers to save, kill, unmodify or compile." ()
  (loop for (buffer . choices) in (tv:multiple-choose "Buffers" (mapcar #'buffer-choices (buffer-history))
                                                      '((:save "Save" nil (:not-modified) nil nil)
                                                        (:kill "Kill" nil (:not-modified) nil nil)
                                                        (:not-modified "UnMod" nil (:save :kill) nil nil)
                                                        (:compile "Compile" nil nil nil nil)))
        when (memq :save choices) do (save-buffer buffer)
        when (memq :compile choices) do (compile-source (send buffer :pathname))
        when (memq :not-modified choices) do (unmodify-buffer buffer)
        when (memq :kill choices) do (remove-buffer buffer))
  dis-text)

(defcom com-rename-buffer "Gives this buffer another name." (km)
  (let ((name (read-string "New name for this buffer:")))
    (when (or (equal name "") (not (memq (find-buffer-named name) (list nil *interval*))))
      (barf "A buffer needs a name that no other has."))
    (send *interval* :set-name name))
  dis-none)

(defcom com-toggle-read-only "Makes this buffer refuse changes, or accept them again." (km)
  (send *interval* :set-read-only-p (not (send *interval* :read-only-p)))
  dis-none)

(defcom com-not-modified "Marks this buffer as having no changes to save." (km)
  (unmodify-buffer *interval*)
  (typein-line "Not modified.")
  dis-none)

(defcom com-append-to-buffer "Copies the region to point in another buffer, which is left after it.
With an argument, it is left before it." ()
  (let* ((text (region-string))
         (bp (buffer-point (read-buffer "Append to buffer:" (previous-buffer) t))))
    (begin-undo-batch (bp-interval bp) "Append")
    (if *numeric-arg-p* (insert bp text) (insert-moving bp text)))
  dis-text)

(defun insert-copy-of (interval kind)
  (let ((string (insertable-string (copy-text (first-bp interval) (last-bp interval)))))
    (begin-undo-batch *interval* kind)
    (insert-with-mark string t)))

(defcom com-insert-buffer "Inserts the text of another buffer after point." ()
  (insert-copy-of (read-buffer "Insert buffer:" (previous-buffer)) "Insert buffer"))

(set-comtab *zmacs-comtab*
            '("C-X B" com-select-buffer
              "C-M-L" com-select-previous-buffer
              "C-X C-M-L" com-select-default-previous-buffer
              "C-X C-B" com-list-buffers
              "C-X K" com-kill-buffer
              "C-X C-Q" com-toggle-read-only
              "M-~" com-not-modified
              "C-X A" com-append-to-buffer)
            '(com-kill-some-buffers com-kill-or-save-buffers com-rename-buffer com-insert-buffer))
